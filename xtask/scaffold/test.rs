//! The findings on `paper.yaml`, and the typed model against it.

use corrigenda_testkit::{assert_prints_as, for_all};
use paper_id::Model;

corrigenda_testkit::paper_tests!();

#[test]
fn the_typed_model_is_the_files() {
    for_all((0.1..4.0, 0.0..0.9, 0.0..3.0), |(r, h, x)| {
        let (typed, file) = (Model { r, h }, PAPER.model("ricker", &[("r", r), ("h", h)]));
        file.assert_map(&typed, [x].into());
        file.assert_point("interior", typed.interior());
    });
}

#[test]
fn the_reported_numbers_hold() {
    assert_prints_as(Model { r: 1.5, h: 0.2 }.interior().unwrap().x, "0.8512");
}
