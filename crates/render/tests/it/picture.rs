use paragodel_logic::model::{DegreeId, ModelBuilder, WorldId};
use paragodel_logic::random::{self, Rng};
use paragodel_logic::{Budget, Degree, Logic, Model};
use paragodel_render::picture::{PictureError, dot, svg, tikz};

fn chain(names: impl Iterator<Item = String>) -> Model {
    let mut builder = ModelBuilder::default();
    let worlds: Vec<_> = names.map(|name| builder.world(name)).collect();
    worlds
        .windows(2)
        .for_each(|w| builder.edge(w[0], w[1], [DegreeId::ONE, DegreeId::ZERO]));
    let third = builder.degree(Degree::new(1, 3).unwrap());
    builder.grid(worlds[0], [third]);
    builder.finish()
}

fn rectangles(picture: &str) -> Vec<[f64; 4]> {
    let sides =
        |line: &str| [1, 3, 5, 7].map(|at| line.split('"').nth(at).unwrap().parse().unwrap());
    picture
        .lines()
        .filter(|line| line.starts_with("<rect"))
        .map(sides)
        .collect()
}

#[test]
fn every_world_and_edge_is_drawn_and_no_box_covers_another() {
    let mut rng = Rng::with_seed(2);
    let budget = Budget::default();
    for worlds in (1..8).cycle().take(70) {
        let model = random::model(&mut rng, worlds, 4, &Logic::default());
        let edges: usize = model
            .world_ids()
            .map(|world| model.edges(world).count())
            .sum();
        let picture = svg(&model, Some(WorldId(0)), &budget).unwrap();
        let boxes = rectangles(&picture.body);
        assert_eq!(boxes.len(), worlds + edges);
        for (at, [x, y, width, height]) in boxes.iter().enumerate() {
            assert!(*x > -0.2 && x + width < picture.width + 0.2);
            for [u, v, across, down] in &boxes[..at] {
                assert!(x + width <= *u || u + across <= *x || y + height <= *v || v + down <= *y);
            }
        }
        assert_eq!(
            tikz(&model, None, &budget)
                .unwrap()
                .matches(r"\draw[")
                .count(),
            edges
        );
        assert_eq!(
            dot(Some(&model), None, &[], &budget)
                .unwrap()
                .matches(" -> ")
                .count(),
            edges
        );
    }
}

#[test]
fn names_stay_text_and_grids_are_shown() {
    let names = ["<b>&\"", r"\input{x}%", "a\u{1b}\nb", "Жé"];
    let model = chain(names.into_iter().map(String::from));
    let budget = Budget::default();
    let picture = svg(&model, None, &budget).unwrap().to_string();
    assert!(picture.contains("&lt;b&gt;&amp;&quot;") && picture.contains(r"a\u{1b}\nb"));
    assert!(picture.contains("grid {0, 1/3, 1}"));
    let graph = dot(Some(&model), None, &[], &budget).unwrap();
    assert!(graph.contains(r#"<b>&amp;\""#) && graph.contains(r"\\input{x}%"));
    let figure = tikz(&model, None, &budget).unwrap();
    assert!(figure.is_ascii() && !figure.contains(r"\input") && figure.contains(r"\{x\}\%"));
    assert!(figure.contains(r"\{0, \tfrac{1}{3}, 1\}"));
}

#[test]
fn a_model_beyond_tex_is_refused_and_not_cut() {
    let model = chain((0..500).map(|at| format!("w{at}")));
    assert_eq!(
        tikz(&model, None, &Budget::default()),
        Err(PictureError::TooLarge)
    );
    assert_eq!(
        rectangles(&svg(&model, None, &Budget::default()).unwrap().body).len(),
        999
    );
}
