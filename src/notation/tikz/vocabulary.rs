//! The options and commands that only affect looks, and the names of arrow tips and directions.

use super::cursor::split_once;
use crate::notation::geometry::Point;

/// They may set one state apart from the rest, which could be the author's way to mark it.
const EMPHASIS: &str = "thin,very thin,ultra thin,semithick,thick,very thick,ultra thick,\
    line width,solid,dashed,dotted,densely dashed,loosely dashed,densely dotted,loosely dotted,\
    dash dot,dashdotted,dash pattern,text,pattern,pattern color,shade,shading,top color,\
    bottom color,left color,right color,inner color,outer color,ball color";

const LOOKS: &str = ">,<,auto,swap,',sloped,allow upside down,transform shape,baseline,\
    shorten >,shorten <,inner sep,inner xsep,inner ysep,outer sep,outer xsep,outer ysep,\
    minimum size,minimum width,minimum height,text width,text height,text depth,text centered,\
    text ragged,text badly centered,text justified,align,font,node font,fill opacity,text opacity,\
    line cap,line join,cap,join,rounded corners,sharp corners,drop shadow,circular drop shadow,\
    looseness,in looseness,out looseness,distance,min distance,max distance,in distance,\
    out distance,in min distance,out min distance,relative,bend angle,initial text,initial where,\
    initial distance,accepting text,accepting where,accepting distance,label distance,\
    pin distance,row sep,column sep,overlay,remember picture,trim left,trim right,\
    use as bounding box,framed,show background rectangle,on background layer,decorate,decoration,\
    z,centered,mid,base,aspect";

/// Styles that TikZ applies unasked, which the reader applies too.
pub const APPLIED_HOOKS: &str = "every picture,every scope,every path,every node,\
    every circle node,every state,every edge,every to,every loop,every matrix";

/// Those that it need not apply.
pub const LOOK_HOOKS: &str = "every initial by arrow,every accepting by arrow,every label,\
    every pin,every pin edge,every edge quotes,every label quotes,every text node part,\
    every shadow,every tree node,every leaf node,every internal node,every child,\
    every child node,every axis,every axis plot,every plot,every mark";

pub const SIZES_AND_FACES: &str = "tiny,scriptsize,footnotesize,small,normalsize,large,Large,\
    LARGE,huge,Huge,bfseries,itshape,ttfamily,sffamily,rmfamily,normalfont,bf,it,tt,sf,rm,em,\
    boldmath,centering,raggedright,noindent,relax,displaystyle,textstyle,scriptstyle,\
    scriptscriptstyle,strut,mathstrut,hfill,smallskip,medskip,bigskip,protect";

/// Commands whose one argument only affects looks too.
pub const LOOKS_WITH_ARGUMENT: &str = "color,hspace,vspace,phantom,hphantom,vphantom,label,\
    usetikzlibrary,pgfdeclarelayer,pgfsetlayers";

const COLOURS: &str = "black,white,gray,darkgray,lightgray,red,green,blue,cyan,magenta,yellow,\
    brown,lime,olive,orange,pink,purple,teal,violet";

/// In lower case.
const POINTED_TIPS: [&str; 9] = [
    "latex",
    "stealth",
    "to",
    "triangle",
    "open triangle",
    "angle",
    "straight barb",
    "classical tikz rightarrow",
    "computer modern rightarrow",
];
const BLUNT_TIPS: [&str; 6] = ["", "|", "*", "o", "circle", "bar"];

pub fn is_in(list: &str, name: &str) -> bool {
    list.split(',').any(|known| known == name)
}

pub fn is_look(key: &str) -> bool {
    is_in(LOOKS, key)
}

pub fn is_emphasis(key: &str) -> bool {
    is_in(EMPHASIS, key)
}

pub fn is_colour(key: &str) -> bool {
    is_in(COLOURS, key) || key.contains('!')
}

/// Whether a specification such as `<-` or `-{Stealth[red]}` puts a head at the start and at the
/// end. `None` if it is none, or has a tip whose direction is not known.
pub fn heads(tips: &str) -> Option<[bool; 2]> {
    let (start, end) = split_once(tips, '-')?;
    Some([is_head(start, '<')?, is_head(end, '>')?])
}

fn is_head(tip: &str, outward: char) -> Option<bool> {
    let tip = tip.to_lowercase();
    if tip.contains("reversed") {
        return None;
    }
    let name = tip.split('[').next()?.trim_matches(['{', '}', ' ']);
    if BLUNT_TIPS.contains(&name) {
        return Some(false);
    }
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'' || c == ' ');
    let is_chevron = name.contains(outward) && name.chars().all(|c| c == outward || c == '|');
    (is_chevron || POINTED_TIPS.contains(&name)).then_some(true)
}

/// The way that `above left` or `south` goes, with -1, 0 or 1 on each axis.
pub fn direction(words: &str) -> Option<Point> {
    let mut sum = Point::default();
    for word in words.split(' ') {
        sum = sum
            + match word {
                "above" | "north" => Point::new(0.0, 1.0),
                "below" | "south" => Point::new(0.0, -1.0),
                "left" | "west" => Point::new(-1.0, 0.0),
                "right" | "east" => Point::new(1.0, 0.0),
                _ => return None,
            };
    }
    Some(sum)
}
