use paragodel_formats::random::Rng;
use paragodel_render::tree::{Shape, tidy};

#[test]
fn boxes_keep_their_order_and_distance_and_parents_are_centred() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let shapes: Vec<Shape> = (0..rng.usize(1..40))
            .map(|at| Shape {
                parent: (at > 0 && rng.u8(..10) > 0).then(|| rng.usize(..at)),
                width: f64::from(rng.u8(1..60)),
                height: f64::from(rng.u8(1..30)),
            })
            .collect();
        let layout = tidy(&shapes, 5.0, 7.0);
        for (at, (shape, top)) in shapes.iter().zip(&layout.tops).enumerate() {
            assert!(top.x - shape.width / 2.0 > -1e-6);
            assert!(top.x + shape.width / 2.0 < layout.width + 1e-6);
            assert!(top.y + shape.height <= layout.height);
            for (other, there) in shapes.iter().zip(&layout.tops).take(at) {
                let apart = (top.x - there.x).abs() - (shape.width + other.width) / 2.0;
                assert!(top.y != there.y || apart > 5.0 - 1e-6);
                assert!(shape.parent != other.parent || there.x < top.x);
            }
            let children: Vec<_> = (0..shapes.len())
                .filter(|&c| shapes[c].parent == Some(at))
                .collect();
            if let (Some(&first), Some(&last)) = (children.first(), children.last()) {
                assert!((layout.tops[first].x + layout.tops[last].x - 2.0 * top.x).abs() < 1e-6);
                assert!(layout.tops[first].y >= top.y + shape.height + 7.0);
            }
        }
    }
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let shape = |at: usize| Shape {
        parent: at.checked_sub(1),
        width: 4.0,
        height: 1.0,
    };
    let layout = tidy(&(0..200_000).map(shape).collect::<Vec<_>>(), 1.0, 1.0);
    assert_eq!((layout.width, layout.height), (4.0, 399_999.0));
}
