//! Tells pictures, drawn shapes and text boxes apart, in DrawingML and in the older VML.

use roxmltree::Node;

use super::elements::{at, attribute, child, elements, name};

pub enum Drawing<'a, 'x> {
    InlinePicture,
    FloatingPicture,
    /// With whatever text is in them.
    Shapes,
    /// An empty rectangle or a rule, which only affects looks.
    Frame,
    TextBox(Node<'a, 'x>),
}

pub fn classify<'a, 'x>(node: Node<'a, 'x>) -> Drawing<'a, 'x> {
    match name(node) {
        "drawing" => modern(node),
        "pict" => legacy(node),
        // MathType's equations are such objects.
        "object" => Drawing::InlinePicture,
        _ => Drawing::FloatingPicture,
    }
}

fn modern<'a, 'x>(drawing: Node<'a, 'x>) -> Drawing<'a, 'x> {
    let picture = match child(drawing, "anchor") {
        Some(_) => Drawing::FloatingPicture,
        None => Drawing::InlinePicture,
    };
    let data = elements(drawing).find_map(|place| at(place, &["graphic", "graphicData"]));
    let Some(shape) = data.and_then(|data| elements(data).next()) else {
        return picture;
    };
    match name(shape) {
        "wsp" if at(shape, &["spPr", "blipFill"]).is_some() => picture,
        "wsp" => {
            let geometry =
                at(shape, &["spPr", "prstGeom"]).and_then(|node| attribute(node, "prst"));
            let is_box = matches!(geometry, Some("rect" | "roundRect" | "flowChartProcess"));
            let is_text_box = child(shape, "cNvSpPr").and_then(|node| attribute(node, "txBox"));
            if is_box || geometry.is_none() && is_text_box.is_some() {
                boxed(at(shape, &["txbx", "txbxContent"]))
            } else {
                Drawing::Shapes
            }
        }
        "wgp" | "wpc" | "lockedCanvas" => Drawing::Shapes,
        _ => picture,
    }
}

fn legacy<'a, 'x>(pict: Node<'a, 'x>) -> Drawing<'a, 'x> {
    let shapes = Vec::from_iter(elements(pict).filter(|&node| name(node) != "shapetype"));
    let shape = match shapes[..] {
        [] => return Drawing::InlinePicture,
        [shape] => shape,
        _ => return Drawing::Shapes,
    };
    if child(shape, "imagedata").is_some() {
        let style = attribute(shape, "style").unwrap_or_default();
        if style.contains("position:absolute") {
            return Drawing::FloatingPicture;
        }
        return Drawing::InlinePicture;
    }
    let content = at(shape, &["textbox", "txbxContent"]);
    match (name(shape), attribute(shape, "type")) {
        ("rect" | "roundrect", _) | ("shape", Some("#_x0000_t202")) => boxed(content),
        ("shape", None) if content.is_some() => boxed(content),
        _ => Drawing::Shapes,
    }
}

fn boxed<'a, 'x>(content: Option<Node<'a, 'x>>) -> Drawing<'a, 'x> {
    content.map_or(Drawing::Frame, Drawing::TextBox)
}
