//! One path: its lines, their labels, its circles and the nodes that stand on it.
//!
//! A line ends at each node that the path reaches, and each such line has the path's arrowheads.
//! TikZ draws them on the last alone, but the direction of the rest is plain.

use super::Run;
use super::place::NodeText;
use crate::notation::Parsed;
use crate::notation::diagram::Label;
use crate::notation::geometry::{Circle, Point, bezier};
use crate::notation::tikz::cursor::{Cursor, split};
use crate::notation::tikz::look::{Look, Shape, on_ellipse};
use crate::notation::tikz::number::number;
use crate::notation::tikz::picture::{Line, Spot};
use crate::phrase::quoted;

const PIECES_OF_ARC: u32 = 24;
/// A line takes far more memory than the few bytes that draw it.
const WORK_OF_STEP: usize = 16;
/// One of these within a path shows that a semicolon is missing.
const STATEMENTS: [&str; 5] = ["\\node", "\\path", "\\draw", "\\fill", "\\end"];

struct Path<'c, 't> {
    look: Look,
    current: Spot,
    /// What a point after `+` is measured from.
    base: Option<Point>,
    /// The node that was just made, from which an `edge` starts.
    fresh: Option<Spot>,
    step: Option<Step<'c, 't>>,
    /// The line that has not reached a node yet.
    open: Option<usize>,
    /// The line that a label after its target belongs to.
    last: Option<usize>,
    /// The lines that take the path's own ink, as edges do not.
    strokes: Vec<usize>,
    circles: Vec<Circle<'t>>,
}

/// A step that waits for its target.
struct Step<'c, 't> {
    sign: &'c str,
    start: Cursor<'c>,
    look: Look,
    labels: Vec<Label<'t>>,
    /// Each with whether it is relative.
    controls: Vec<(Option<Point>, bool)>,
}

impl<'t> Run<'_, 't> {
    pub(super) fn path(&mut self, command: &str, cursor: &mut Cursor) -> Parsed<()> {
        let word = &command[1..];
        let origin = Some(self.scope.transform.origin);
        let mut path = Path {
            look: Look::within(self.scope),
            current: Spot::at(origin),
            base: origin,
            fresh: None,
            step: None,
            open: None,
            last: None,
            strokes: Vec::new(),
            circles: Vec::new(),
        };
        path.look.is_drawn = word.ends_with("draw");
        path.look.is_filled = word.starts_with("fill");
        self.use_style(&mut path.look, "every path", "")?;
        if matches!(word, "node" | "coordinate" | "matrix") {
            self.node(&mut path, word, cursor)?;
        }
        while !cursor.eat(";") {
            let mut ahead = *cursor;
            let token = ahead.token();
            if token.is_empty() || STATEMENTS.contains(&token) {
                self.doubt(
                    command,
                    "this statement was taken to end without its semicolon",
                );
                break;
            }
            if !self.operation(&mut path, cursor)? {
                self.not_understood(token);
                cursor.statement();
                break;
            }
        }
        self.finish(path, command);
        Ok(())
    }

    fn finish(&mut self, path: Path<'_, 't>, command: &str) {
        let look = &path.look;
        if let Some(step) = &path.step {
            self.doubt(step.sign, "this line has no target, and was left out");
        }
        if look.is_marked() {
            self.doubt(
                command,
                "the options of a state were not passed on from this path",
            );
        }
        let is_drawn = look.is_drawn && !look.is_hidden();
        for index in path.strokes {
            let line = &mut self.picture.lines[index];
            line.is_drawn |= is_drawn;
            line.is_filled = look.is_filled;
            if line.heads == [false; 2] {
                line.heads = look.inherited.heads.unwrap_or_default();
            }
        }
        if is_drawn || look.is_filled {
            let is_double = look.is_double;
            let circles = path.circles.into_iter();
            let circles = circles.map(|circle| Circle {
                is_double,
                ..circle
            });
            self.picture.circles.extend(circles);
        }
    }

    /// Takes the next part of a path, and says whether it was understood.
    fn operation<'c>(&mut self, path: &mut Path<'c, 't>, cursor: &mut Cursor<'c>) -> Parsed<bool> {
        let start = *cursor;
        if let Some(options) = self.group(cursor, '[')? {
            match &mut path.step {
                Some(step) if matches!(step.sign, "to" | "edge") => {
                    self.apply(&mut step.look, options)?;
                }
                _ => self.apply(&mut path.look, options)?,
            }
            return Ok(true);
        }
        if matches!(cursor.peek(), Some('(' | '+')) {
            return self.point(path, cursor);
        }
        let is_sign = ["--", "-|", "|-", ".."].iter().any(|sign| cursor.eat(sign));
        let token = if is_sign {
            cursor.since(start)
        } else {
            cursor.token()
        };
        match (token, &mut path.step) {
            ("node" | "coordinate", _) => self.node(path, token, cursor)?,
            ("--" | "-|" | "|-" | ".." | "to" | "edge", None) => {
                self.begin_step(path, token, start)?;
            }
            ("..", Some(step)) => return Ok(step.sign == ".."),
            ("controls" | "and", Some(step)) if step.sign == ".." => {
                let is_relative = cursor.eat("++") || cursor.eat("+");
                let text = self.group(cursor, '(')?.unwrap_or_default();
                let point = self.spot(text, &path.look.inherited)?.point;
                step.controls.push((point, is_relative));
            }
            ("cycle", Some(_)) => {
                let Some(first) = path.open.map(|line| self.picture.lines[line].ends[0]) else {
                    return Ok(false);
                };
                self.reach(path, first, *cursor)?;
            }
            ("circle" | "ellipse", None) => return self.circle(path, cursor, start),
            ("arc", None) => return self.arc(path, cursor, start),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn begin_step<'c>(
        &mut self,
        path: &mut Path<'c, 't>,
        sign: &'c str,
        start: Cursor<'c>,
    ) -> Parsed<()> {
        let labels = path.look.labels.iter().map(|label| 1 + label.len());
        self.spend(WORK_OF_STEP + labels.sum::<usize>())?;
        let mut look = Look::within(path.look.inherited);
        if matches!(sign, "to" | "edge") {
            look.labels.clone_from(&path.look.labels);
            look.is_loop = path.look.is_loop;
            look.is_bent = path.look.is_bent;
            look.is_drawn = sign == "edge";
            self.use_style(&mut look, &format!("every {sign}"), "")?;
        }
        if let Some(fresh) = path.fresh.take()
            && sign == "edge"
        {
            path.current = fresh;
        }
        path.step = Some(Step {
            sign,
            start,
            look,
            labels: Vec::new(),
            controls: Vec::new(),
        });
        Ok(())
    }

    fn point<'c>(&mut self, path: &mut Path<'c, 't>, cursor: &mut Cursor<'c>) -> Parsed<bool> {
        let moves_base = cursor.eat("++");
        let keeps_base = cursor.eat("+");
        let Some(text) = self.group(cursor, '(')? else {
            return Ok(false);
        };
        let mut spot = path.current;
        // A loop never looks at its target.
        let is_loop = path.step.as_ref().is_some_and(|step| step.look.is_loop);
        if !text.trim().is_empty() && !is_loop {
            spot = self.spot(text, &path.look.inherited)?;
            if spot.is_unknown && text.trim().contains(['\\', ' ', '{', '!']) {
                self.not_understood(text);
            } else if spot.is_unknown && self.picture.unknown_name.is_none() {
                let message = format!("there is no state called {}", quoted(text.trim()));
                self.picture.unknown_name = Some((self.written(text), message));
            }
        }
        if (moves_base || keeps_base) && !is_loop {
            let origin = path.look.inherited.transform.origin;
            spot = Spot::at(
                path.base
                    .zip(spot.point)
                    .map(|(base, by)| base + by - origin),
            );
        }
        let is_edge = path.step.as_ref().is_some_and(|step| step.sign == "edge");
        if !keeps_base && !is_edge {
            path.base = spot.point;
        }
        self.reach(path, spot, *cursor)?;
        Ok(true)
    }

    /// Ends the waiting step at a spot, or else moves there.
    fn reach<'c>(&mut self, path: &mut Path<'c, 't>, spot: Spot, end: Cursor<'c>) -> Parsed<()> {
        path.fresh = None;
        let Some(mut step) = path.step.take() else {
            (path.current, path.open, path.last) = (spot, None, None);
            return Ok(());
        };

        for latex in &step.look.labels {
            let text = self.label(latex)?.text;
            let written = self.written(end.since(step.start));
            step.labels.push(Label { text, written });
        }
        let points = step.course(path, spot.point);
        let written = end.since(step.start);
        let heads = step.look.inherited.heads;
        let has_other_heads = step.sign == "to" && heads != path.look.inherited.heads;
        if has_other_heads && !step.look.is_loop {
            self.doubt(
                written,
                "TikZ draws no arrowhead that `to` asks for; use `edge`",
            );
        }
        let index = if step.sign == "edge" {
            self.new_line(path.current, written)
        } else {
            self.stroke(path, spot, written)
        };
        path.last = Some(index);
        let line = &mut self.picture.lines[index];
        line.extend(points, spot);
        line.labels.append(&mut step.labels);
        line.is_bent |= step.look.is_bent || step.look.is_loop;
        line.is_drawn |= step.look.is_drawn && !step.look.is_hidden();
        if step.sign == "edge" || has_other_heads {
            line.heads = heads.unwrap_or_default();
        }
        Ok(())
    }

    fn new_line(&mut self, start: Spot, written: &str) -> usize {
        let line = Line {
            ends: [start; 2],
            points: start.point.map(|point| vec![point]),
            heads: [false; 2],
            labels: Vec::new(),
            is_drawn: false,
            is_filled: false,
            is_bent: false,
            written: self.written(written),
        };
        self.picture.lines.push(line);
        self.picture.lines.len() - 1
    }

    /// The line on which the path itself goes on to a spot.
    fn stroke(&mut self, path: &mut Path, spot: Spot, written: &str) -> usize {
        let index = path.open.unwrap_or_else(|| {
            path.strokes.push(self.picture.lines.len());
            self.new_line(path.current, written)
        });
        path.current = spot;
        path.open = spot.node.is_none().then_some(index);
        index
    }

    fn circle(
        &mut self,
        path: &mut Path<'_, 't>,
        cursor: &mut Cursor,
        start: Cursor,
    ) -> Parsed<bool> {
        let mut look = Look::within(path.look.inherited);
        if let Some(options) = self.group(cursor, '[')? {
            self.apply(&mut look, options)?;
        } else if let Some(radii) = self.group(cursor, '(')? {
            look.inherited.radii = look.inherited.radii_in(radii);
        }
        let (Some(centre), Some(radii)) = (path.current.point, look.inherited.radii) else {
            return Ok(false);
        };
        let outline = arc_points(&look, [0.0, 360.0], radii).map(|offset| centre + offset);
        let written = self.written(cursor.since(start));
        let circle = Circle::traced(&outline.collect::<Vec<_>>(), written);
        let is_round = circle.is_some();
        path.circles.extend(circle);
        Ok(is_round)
    }

    fn arc(&mut self, path: &mut Path, cursor: &mut Cursor, start: Cursor) -> Parsed<bool> {
        let text = self.group(cursor, '(')?.unwrap_or_default();
        let [from, to, radii] = split(text, ':').collect::<Vec<_>>()[..] else {
            return Ok(false);
        };
        let radii = path.look.inherited.radii_in(radii);
        let (Some(from), Some(to), Some(radii)) = (number(from), number(to), radii) else {
            return Ok(false);
        };
        self.spend(size_of::<Point>() * PIECES_OF_ARC as usize)?;
        let offsets: Vec<_> = arc_points(&path.look, [from, to], radii).collect();
        let centre = path.current.point.map(|point| point - offsets[0]);
        let points: Option<Vec<_>> =
            centre.map(|centre| offsets[1..].iter().map(|&by| centre + by).collect());
        let end = Spot::at(points.as_ref().and_then(|points| points.last().copied()));
        let index = self.stroke(path, end, cursor.since(start));
        self.picture.lines[index].extend(points, end);
        (path.base, path.last) = (end.point, Some(index));
        Ok(true)
    }

    fn node(&mut self, path: &mut Path<'_, 't>, word: &str, cursor: &mut Cursor) -> Parsed<()> {
        let within = match &path.step {
            Some(step) if matches!(step.sign, "to" | "edge") => step.look.inherited,
            _ => path.look.inherited,
        };
        let node = self.node_text(word, cursor, within)?;
        if let Some(step) = &mut path.step {
            step.labels.push(self.label_along(&node)?);
            return Ok(());
        }
        let look = &node.look;
        let is_circle = look.name.is_some() && look.inherited.shape == Shape::Round;
        let stands_alone = look.is_marked() || is_circle || look.at.is_some();
        if let Some(line) = path.last
            && look.inherited.is_along
            && !look.is_marked()
        {
            let label = self.label_along(&node)?;
            self.picture.lines[line].labels.push(label);
            return Ok(());
        }
        let point = self.point_of(look, path.current.point, &within)?;
        if look.is_matrix {
            return self.matrix(&node, point);
        }
        let trails = path.last.filter(|_| !stands_alone);
        let spot = self.add_node(node, point, trails)?;
        // A word beside a state is not where the state's edges start.
        let is_remark = path.current.node.is_some() && !stands_alone;
        if trails.is_none() && !is_remark {
            path.fresh = Some(spot);
        }
        Ok(())
    }

    fn label_along(&mut self, node: &NodeText) -> Parsed<Label<'t>> {
        if let Some(name) = &node.look.name {
            self.names.insert(name.clone(), Spot::default());
        }
        if !node.look.labels.is_empty() || node.look.is_start || node.look.is_accepting {
            self.doubt(
                node.written,
                "only the text of this node was read, as a label",
            );
        }
        self.label(node.text)
    }
}

impl Step<'_, '_> {
    /// The points after the one that the path has reached.
    fn course(&self, path: &Path, end: Option<Point>) -> Option<Vec<Point>> {
        let (start, end) = (path.current.point?, end?);
        let origin = path.look.inherited.transform.origin;
        let control = |&(point, is_relative): &(Option<Point>, bool), near: Point| {
            point.map(|point| {
                if is_relative {
                    near + point - origin
                } else {
                    point
                }
            })
        };
        Some(match self.sign {
            "-|" => vec![Point::new(end.x, start.y), end],
            "|-" => vec![Point::new(start.x, end.y), end],
            ".." => {
                let first = control(self.controls.first()?, start)?;
                let second = self
                    .controls
                    .get(1)
                    .map_or(Some(first), |it| control(it, end))?;
                bezier([start, first, second, end]).collect()
            }
            _ => vec![end],
        })
    }
}

/// Offsets from the centre, between two angles.
fn arc_points(look: &Look, [from, to]: [f64; 2], radii: Point) -> impl Iterator<Item = Point> {
    let transform = look.inherited.transform;
    (0..=PIECES_OF_ARC).map(move |piece| {
        let angle = from + (to - from) * f64::from(piece) / f64::from(PIECES_OF_ARC);
        transform.vector(on_ellipse(angle, radii))
    })
}
