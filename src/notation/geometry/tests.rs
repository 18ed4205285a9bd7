use super::matching::{self, Rules};
use super::testing::{RADIUS, Sketch, TEXT_HEIGHT};
use super::*;
use crate::notation::{Model, Settings, Severity, Syntax, read_with};
use crate::theory::Alphabet;
use crate::theory::random::Random;

/// The ink alone, in another unit and with no word on the order of drawing.
fn ink(sketch: &Sketch, scale: f64) -> Drawing<'static> {
    let mut drawing = Drawing::default();
    let written = "";
    for (&centre, &is_accepting) in sketch.centres.iter().zip(&sketch.accepting) {
        for radius in [RADIUS, 0.8 * RADIUS]
            .iter()
            .take(1 + usize::from(is_accepting))
        {
            drawing.circles.push(Circle {
                centre: centre * scale,
                radius: radius * scale,
                elongation: 1.0,
                is_double: false,
                written,
            });
        }
    }
    for link in &sketch.links {
        let points = (0..=24).map(|step| link.course.at(f64::from(step) / 24.0) * scale);
        drawing.curves.push(Curve {
            points: points.collect(),
            heads: [false; 2],
            labels: Vec::new(),
            written,
        });
        drawing.heads.push(Arrowhead {
            corners: link.course.head().map(|corner| corner * scale).to_vec(),
            follows: None,
            written,
        });
        let text = link.label.to_owned();
        drawing.texts.push(Text {
            label: Label { text, written },
            centre: link.label_centre() * scale,
            width: link.label_width * scale,
            height: TEXT_HEIGHT * scale,
            follows: None,
        });
    }
    drawing
}

#[test]
fn ink_alone_is_read_rightly_or_doubted() {
    let settings = Settings::new(Alphabet::new(["a", "b", "c"]), Syntax::Textbook);
    let (mut tidy, mut tidy_and_sure) = (0, 0);
    for seed in 0..1_000 {
        let sketch = Sketch::random(seed);
        let drawing = ink(&sketch, [0.01, 1.0, 7.0][seed as usize % 3]);
        let reading = read_with("", &settings, |reader| {
            let (diagram, doubts) =
                drawing.diagram(&|text| crate::notation::diagram::could_be_label(reader, text))?;
            for doubt in doubts {
                reader.doubt(doubt.written, doubt.text);
            }
            diagram.model(reader, "")
        });
        let mut severities = reading.diagnostics.iter().map(|found| found.severity);
        assert!(severities.all(|it| it != Severity::Error), "seed {seed}");
        if reading.diagnostics.is_empty() {
            let automaton = reading.value.and_then(Model::into_automaton).unwrap();
            assert!(sketch.is(&automaton, &settings.alphabet), "seed {seed}");
        }
        if is_tidy(&sketch) {
            tidy += 1;
            tidy_and_sure += usize::from(reading.diagnostics.is_empty());
        }
    }
    assert!(
        tidy > 100 && tidy_and_sure * 100 >= tidy * 90,
        "{tidy_and_sure} of {tidy}"
    );
}

/// Whether no two arrows end at one place, and none passes through a state.
fn is_tidy(sketch: &Sketch) -> bool {
    let at = |share| sketch.links.iter().map(move |link| link.course.at(share));
    let ends: Vec<_> = at(0.0).chain(at(1.0)).collect();
    let is_alone = |end: &Point| ends.iter().filter(|it| it.distance(*end) < 6.0).count() == 1;
    let is_clear = |point: Point| sketch.centres.iter().all(|it| it.distance(point) > RADIUS);
    ends.iter().all(is_alone) && at(0.5).all(is_clear)
}

#[test]
fn the_matching_is_the_cheapest_and_knows_its_ties() {
    const ORDERS: [[usize; 3]; 6] = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let rules = Rules {
        reach: 99.0,
        margin: 2.0,
    };
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let costs = [(); 3].map(|()| [(); 3].map(|()| random.below(9) as f64));
        let total = |order: [usize; 3]| (0..3).map(|mark| costs[mark][order[mark]]).sum::<f64>();
        let mut totals = ORDERS.map(total);
        totals.sort_by(f64::total_cmp);
        let found = matching::best(3, 3, &rules, |mark, place| costs[mark][place], |_, _| false);
        assert_eq!(
            total([0, 1, 2].map(|mark| found.places[mark].unwrap())),
            totals[0]
        );
        assert_eq!(found.tie.is_some(), totals[1] - totals[0] < rules.margin);
    }
}

#[test]
fn directions_match_the_library() {
    for degrees in (-720..720).step_by(7).map(f64::from) {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        assert!(Point::towards(degrees).distance(Point::new(cosine, sine)) < 1e-10);
    }
}
