//! Pictures, as they are read back from the SVG, the TikZ and the DOT.

use std::collections::BTreeMap;

use paragodel_formats::model_file;
use paragodel_formats::random::{self, Rng};
use paragodel_logic::conditions::{Conditions, Property};
use paragodel_logic::model::{DegreeId, ModelBuilder, WorldId};
use paragodel_logic::{Budget, Degree, Logic, Model, Relation, System};
use paragodel_render::picture::{Figure, PictureError, dot};
use paragodel_render::tree::Point;

fn logic(system: System) -> Logic {
    let mut logic = Logic::default();
    logic.system = system;
    logic
}

/// The model whose lines stand between semicolons.
fn model(system: System, lines: &str) -> Model {
    let text = lines.replace("; ", "\n").into_bytes();
    model_file::read_in(text, &logic(system)).unwrap().model
}

fn figure<'a>(model: &'a Model, system: System, frames: &str) -> Figure<'a> {
    let frames: Conditions = frames.parse().unwrap();
    Figure::new(
        model,
        Some(WorldId(0)),
        &logic(system),
        &frames,
        &Budget::default(),
    )
    .unwrap()
}

fn svg(figure: &Figure) -> String {
    figure.svg(&Budget::default()).unwrap().body
}

fn tikz(figure: &Figure) -> String {
    figure.tikz(&Budget::default()).unwrap()
}

fn attribute<'a>(line: &'a str, name: &str) -> &'a str {
    let (_, rest) = line.split_once(&format!(" {name}=\"")).unwrap();
    rest.split('"').next().unwrap()
}

fn number(line: &str, name: &str) -> f64 {
    attribute(line, name).parse().unwrap()
}

/// What an SVG picture has: boxes as left, top, right and bottom, and points along its arrows.
#[derive(Default)]
struct Drawing {
    worlds: Vec<[f64; 4]>,
    labels: Vec<[f64; 4]>,
    ink: Vec<[f64; 2]>,
}

impl Drawing {
    fn read(svg: &str) -> Drawing {
        let mut drawing = Drawing::default();
        for line in svg.lines() {
            if line.starts_with("<rect") {
                let [x, y, width, height] =
                    ["x", "y", "width", "height"].map(|name| number(line, name));
                let is_world = line.contains(" rx=");
                let boxes = if is_world {
                    &mut drawing.worlds
                } else {
                    &mut drawing.labels
                };
                boxes.push([x, y, x + width, y + height]);
            } else if line.starts_with("<path") && !line.contains("transform") {
                let numbers = attribute(line, "d")[1..].split(['C', ' ', ',']);
                let numbers: Vec<f64> = numbers.map(|number| number.parse().unwrap()).collect();
                for piece in numbers.windows(8).step_by(6) {
                    drawing
                        .ink
                        .extend((0..=40).map(|step| on_curve(piece, f64::from(step) / 40.0)));
                }
            }
        }
        drawing
    }

    fn has_overlap(&self) -> bool {
        let boxes = [&self.worlds[..], &self.labels].concat();
        let meet =
            |a: &[f64; 4], b: &[f64; 4]| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
        // An arrow starts on the frame of its world, up to rounding.
        let is_inked = |[left, top, right, bottom]: &[f64; 4]| {
            let inside = [left + 0.2, top + 0.2, right - 0.2, bottom - 0.2];
            self.ink.iter().any(|&[x, y]| meet(&inside, &[x, y, x, y]))
        };
        (boxes.iter().enumerate())
            .any(|(at, one)| is_inked(one) || boxes[..at].iter().any(|other| meet(one, other)))
    }
}

fn on_curve(piece: &[f64], t: f64) -> [f64; 2] {
    let s = 1.0 - t;
    let shares = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
    [0, 1].map(|axis| (0..4).map(|at| shares[at] * piece[2 * at + axis]).sum())
}

#[test]
fn no_label_or_arrow_overlaps_a_world_or_a_label() {
    let mut rng = Rng::with_seed(2);
    let agents: [&[&str]; 3] = [&[""], &["a", "bob"], &["", "ann"]];
    let mut in_lanes = 0;
    let sizes = (1..5).cycle().take(36).chain([9, 10, 12]);
    for (worlds, system) in sizes.zip([System::Kg2pm, System::Kbig, System::K].into_iter().cycle())
    {
        let agents = random::pick(&mut rng, &agents);
        let model = random::model_of_agents(&mut rng, worlds, 4, &logic(system), agents);
        let picture = svg(&figure(&model, system, "k"));
        let drawing = Drawing::read(&picture);
        assert_eq!(drawing.worlds.len(), worlds);
        assert!(!drawing.has_overlap(), "{picture}");
        let has_many_pieces =
            |line: &str| line.starts_with("<path") && attribute(line, "d").matches(',').count() > 4;
        in_lanes += usize::from(picture.lines().any(has_many_pieces));
    }
    assert!((3..12).contains(&in_lanes), "{in_lanes}");
}

#[test]
fn worlds_stand_where_they_are_put_and_an_overlap_there_is_seen() {
    let model = model(
        System::Kbig,
        "a -> b: R = 1/2; b -> c: R = 1; c -> c: R = 1/3",
    );
    let placed = |centres: [(f64, f64); 3]| {
        let positions = model.world_ids().zip(centres.map(|(x, y)| Point { x, y }));
        figure(&model, System::Kbig, "k").placed(positions.collect())
    };
    let apart = placed([(0.0, 0.0), (-90.0, 20.0), (40.0, 100.0)]);
    let picture = svg(&apart);
    let centre = |name: &str| {
        let line = picture
            .lines()
            .find(|line| line.contains(&format!("data-name=\"{name}\"")));
        ["data-x", "data-y"].map(|axis| number(line.unwrap(), axis))
    };
    let [x, y] = centre("a");
    assert_eq!(
        [centre("b"), centre("c")],
        [[x - 90.0, y + 20.0], [x + 40.0, y + 100.0]]
    );
    assert!(tikz(&apart).contains(&format!("(b) at ({}, -{})", x - 90.0, y + 20.0)));
    assert!(!Drawing::read(&picture).has_overlap());
    let heaped = svg(&placed([(0.0, 0.0); 3]));
    assert!(Drawing::read(&heaped).has_overlap() && !heaped.contains("NaN"));
}

/// The weights of one relation, for each pair of worlds.
type Weights = BTreeMap<[usize; 2], u64>;
/// The weights in [`Weights`] are so many thirds.
const ONE: u64 = 3;

/// The least relation above this one that has the properties, found by brute force.
fn closure(mut weights: Weights, worlds: usize, has: impl Fn(Property) -> bool) -> Weights {
    loop {
        let old = weights.clone();
        let get = |pair| old.get(&pair).copied().unwrap_or(0);
        for at in 0..worlds.pow(3) {
            let [w, u, v] = [at % worlds, at / worlds % worlds, at / worlds / worlds];
            let demands = [
                (Property::Reflexive, [w, w], ONE),
                (Property::Symmetric, [u, w], get([w, u])),
                (Property::Transitive, [w, v], get([w, u]).min(get([u, v]))),
                (Property::Euclidean, [u, v], get([w, u]).min(get([w, v]))),
            ];
            for (_, pair, least) in demands.into_iter().filter(|d| has(d.0) && d.2 > 0) {
                let weight = weights.entry(pair).or_default();
                *weight = least.max(*weight);
            }
        }
        if weights == old {
            return weights;
        }
    }
}

/// R⁺ and R⁻ as the arrows of a graph in DOT give them.
fn drawn(graph: &str) -> [Weights; 2] {
    let mut relations = [Weights::new(), Weights::new()];
    for line in graph.lines().filter(|line| line.contains(" -> ")) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [from, to] = [0, 2].map(|at| words[at][1..].parse().unwrap());
        for fact in words.windows(3).filter(|fact| fact[1] == "=") {
            let thirds = ["1/3", "2/3", "1"]
                .iter()
                .position(|&weight| weight == fact[2]);
            for (relation, other) in relations.iter_mut().zip(["R⁻", "R⁺"]) {
                let ways = [[from, to], [to, from]].into_iter();
                let ways = ways.take(1 + usize::from(line.contains("dir=both")));
                let ways = ways.filter(|_| fact[0] != other);
                relation.extend(ways.map(|pair| (pair, thirds.unwrap() as u64 + 1)));
            }
        }
    }
    relations
}

#[test]
fn what_is_drawn_closes_to_exactly_the_model() {
    let mut rng = Rng::with_seed(4);
    let lists = [
        "k", "t", "k4", "k5", "kb", "k45", "s4", "s5", "kb4", "s4+", "k5-,t+", "k4+,s5-",
    ];
    let mut left_out = 0;
    for list in lists.into_iter().cycle().take(360) {
        let worlds = rng.usize(1..6);
        let frames: Conditions = list.parse().unwrap();
        let close = |sign: usize, weights: Weights| {
            let properties = frames.properties(&Logic::default(), "", Relation::BOTH[sign]);
            closure(weights, worlds, |property| properties.has(property))
        };
        let relations = [0, 1].map(|sign| {
            let edges = (0..rng.usize(0..6))
                .map(|_| ([0, 1].map(|_| rng.usize(0..worlds)), rng.u64(1..=ONE)));
            close(sign, edges.collect())
        });
        let mut builder = ModelBuilder::default();
        let ids: Vec<WorldId> = (0..worlds)
            .map(|at| builder.world(format!("w{at}")))
            .collect();
        for pair in (0..worlds * worlds).map(|at| [at / worlds, at % worlds]) {
            let thirds = relations
                .each_ref()
                .map(|weights| weights.get(&pair).copied().unwrap_or(0));
            let weights = thirds.map(|thirds| builder.degree(Degree::new(thirds, ONE).unwrap()));
            builder.edge(ids[pair[0]], ids[pair[1]], weights);
        }
        let model = builder.finish();
        let figure = figure(&model, System::Kg2pm, list);
        let [plus, minus] = drawn(&dot(Some(&figure), &[], &Budget::default()).unwrap());
        let is_whole = [&plus, &minus] == relations.each_ref();
        assert_eq!(figure.caption().is_empty(), is_whole, "{list}");
        assert_eq!([close(0, plus), close(1, minus)], relations, "{list}");
        left_out += usize::from(!is_whole);
    }
    assert!(left_out > 150, "{left_out}");
}

#[test]
fn a_classical_order_is_drawn_as_in_a_textbook() {
    let order = "u: p; v: p, q; w; u -> u; v -> v; w -> w; u -> v; v -> w; u -> w";
    let order = model(System::K, order);
    let reduced = figure(&order, System::K, "s4");
    let arrows = "  \\draw[sees] (u) -- (v);\n  \\draw[sees] (v) -- (w);\n\\end";
    let picture = tikz(&reduced);
    assert!(
        picture.contains(arrows) && picture.contains(r"{$v$ \\ $p$, $q$}"),
        "{picture}"
    );
    assert_eq!(picture.matches(r"\draw").count(), 2);
    assert_eq!(
        reduced.caption(),
        ["Implied edges are left out: take the reflexive, transitive closure."]
    );
    let misfit = figure(&order, System::K, "s5");
    assert_eq!(tikz(&misfit).matches(r"\draw").count(), 6);
    assert_eq!(
        misfit.caption(),
        ["The model does not meet the frame conditions."]
    );
}

#[test]
fn agents_and_scales_are_named_and_a_notation_hides_nothing() {
    let edges = "u -> v [a]; v -> u [a]; u -> v [b]; v -> u [b]; u -> v";
    let picture = tikz(&figure(&model(System::K, edges), System::K, "k"));
    assert_eq!(picture.matches(r"\draw").count(), 2);
    assert!(picture.contains("[sees, <->]") && picture.contains("{$a$, $b$}"));
    let loops = model(System::K, "u -> u [a]; u -> u [b]");
    assert!(figure(&loops, System::K, "t").caption()[0].ends_with("closure for each of a, b."));
    let folded = "u: p = (1/2, 0); u -> u [ann]: R+ = 1, R- = 0, scale = {(1/2, 3/4)}";
    let folded = model(System::Kg2pm, folded);
    let figure = figure(&folded, System::K, "s4");
    let picture = tikz(&figure);
    for math in [
        r"p = (\tfrac{1}{2}, 0)",
        r"R^+_{\mathit{ann}} = 1",
        r"\mapsto \tfrac{3}{4}",
    ] {
        assert!(picture.contains(math), "{picture}");
    }
    assert!(svg(&figure).contains("scale 1/2 ↦ 3/4"));
    assert!(figure.caption()[0].contains("closed under the frame conditions"));
}

fn chain(names: impl Iterator<Item = String>) -> Model {
    let mut builder = ModelBuilder::default();
    let worlds: Vec<_> = names.map(|name| builder.world(name)).collect();
    for pair in worlds.windows(2) {
        builder.edge(pair[0], pair[1], [DegreeId::ONE, DegreeId::ZERO]);
    }
    let third = builder.degree(Degree::new(1, 3).unwrap());
    builder.grid(worlds[0], [third]);
    builder.finish()
}

#[test]
fn names_stay_text_and_grids_are_shown() {
    let names = ["<b>&\"", r"\input{x}%", "a\u{1b}\nb", "Жé"];
    let model = chain(names.into_iter().map(String::from));
    let figure = figure(&model, System::Kg2pm, "k");
    let picture = svg(&figure);
    assert!(picture.contains("&lt;b&gt;&amp;&quot;") && picture.contains(r"a\u{1b}\nb"));
    assert!(picture.contains("grid {0, 1/3, 1}") && !picture.contains("<b>"));
    let graph = dot(Some(&figure), &[], &Budget::default()).unwrap();
    assert!(graph.contains(r#"<b>&amp;\""#) && graph.contains(r"\\input{x}%"));
    let picture = tikz(&figure);
    assert!(picture.is_ascii() && !picture.contains(r"\input") && picture.contains(r"\{x\}\%"));
    assert!(picture.contains(r"\{0, \tfrac{1}{3}, 1\}"));
}

#[test]
fn a_model_beyond_tex_is_refused_and_not_cut() {
    let model = chain((0..500).map(|at| format!("w{at}")));
    let figure = figure(&model, System::Kg2pm, "k");
    assert_eq!(figure.tikz(&Budget::default()), Err(PictureError::TooLarge));
    let drawing = Drawing::read(&svg(&figure));
    assert_eq!([drawing.worlds.len(), drawing.labels.len()], [500, 499]);
}
