//! Definitions that use the map, and models that extend each other.

use corrigenda_expr::{Exact, Expr};
use corrigenda_paper::{Kind, Names, Paper, Resolver, Text};

#[derive(serde::Deserialize, schemars::JsonSchema)]
struct Source {
    formula: Text,
}

/// A formula, and the points that it uses.
#[derive(Debug)]
struct Formula(Expr, Vec<String>);

impl Kind for Formula {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let mut names = Names::of(&model);
        let formula = resolver.formula(&source.formula, &mut names)?;
        Some(Self(formula, names.points().iter().map(|point| point.name.to_string()).collect()))
    }
}

/// The model `m` starts in line 4, and `base` follows it.
fn read(model: &str, formula: &str) -> Result<Paper<Formula, Formula>, String> {
    let file = format!(
        "format: 1\nid: t\nmodels:\n  m: {model}
  base:
    state: x
    parameters: r
    assume: r > 0
    define: {{g: r*(1 - x), T: trace(P)}}
    map: {{x: g*x}}
    points: {{P: {{at: 1 - 1/r, when: r > 1}}, W: {{where: x > 0}}}}
    values: {{r: 3}}
    box: {{x: [0, 1]}}
claims:\n  - {{id: c, model: m, formula: '{formula}'}}\n"
    );
    Paper::read("t.yaml", file.as_bytes()).map_err(|error| error.to_string())
}

/// The value at x = 2, r = 3, h = 5.
#[track_caller]
fn value(model: &str, formula: &str) -> f64 {
    let values = [("x", 2), ("r", 3), ("h", 5)].map(|(name, it)| (name.into(), Expr::integer(it)));
    read(model, formula).unwrap().claims[0].statement.0.bind(&values).value::<Exact>().to_f64()
}

#[track_caller]
fn refuses(model: &str, formula: &str, line: usize, cause: &str) {
    let error = read(model, formula).unwrap_err();
    assert!(error.contains(&format!("t.yaml:{line}:")) && error.contains(cause), "{error}");
}

#[test]
fn inherited_text_is_read_anew() {
    let harvested = "{extends: base, parameters: h, map: {x: next(x) - h*x}}";
    assert_eq!(value(harvested, "next(x)"), -16.0);
    assert_eq!(value(harvested, "T"), -6.0);
    assert_eq!(value("{extends: base, define: {g: r}}", "next(x)"), 6.0);
    let chain = "{extends: k, map: {x: 2*next(x)}}\n  k: {extends: base, map: {x: next(x) + 1}}";
    assert_eq!(value(chain, "next(x)"), -10.0);
}

#[test]
fn lists_are_added_and_conditions_joined() {
    let paper = read("{extends: base, parameters: [r, h], assume: h < r}", "x").unwrap();
    let model = &paper.models[0];
    assert_eq!(model.parameters, ["r".into(), "h".into()]);
    assert_eq!(model.assume.to_string(), "r > 0 and h < r");
    assert_eq!((model.values.len(), model.search_box.clone()), (1, Some(vec![[0.0, 1.0]])));
}

#[test]
fn an_added_state_drops_what_lacks_it() {
    let delayed = "{extends: base, state: y, map: {y: x}}";
    let paper = read(delayed, "trace(W)").unwrap();
    assert!(paper.models[0].point("P").is_none() && paper.models[0].search_box.is_none());
    refuses(delayed, "trace(P)", 15, "too few coordinates");
    refuses(delayed, "T", 15, "`T` is not available");
    refuses("{extends: base, state: y}", "x", 4, "no entry for the state `y`");
}

#[test]
fn a_definition_brings_its_points() {
    let paper = read("{extends: base, define: {U: 2*T}}", "U + g").unwrap();
    assert_eq!(paper.claims[0].statement.1, ["P"]);
}

#[test]
fn circles_are_errors() {
    refuses("{extends: m}", "x", 4, "circular models: m extends m");
    refuses("{extends: k}\n  k: {extends: m}", "x", 5, "m extends k extends m");
    refuses("{extends: bsae}", "x", 4, "did you mean `base`?");
    refuses("{state: x, define: {J: trace}, map: {x: J*x}}", "x", 4, "J, the map of x");
    refuses("{extends: base, points: {P: {at: T}}}", "x", 9, "T, the point P");
    refuses("{extends: base, map: {x: 'at(W, x)'}}", "x", 4, "the map of x, the point W");
    refuses("{state: x}", "x", 4, "the key `map` is missing");
}

#[test]
fn a_radius_without_a_formula_is_an_error() {
    let ring = "{state: [x, y, z], map: {x: y, y: z, z: x}, points: {O: {at: [0, 0, 0]}}}";
    refuses(ring, "radius(O)", 15, "has no formula");
    assert_eq!(value("{extends: base}", "radius(P)"), 1.0);
}

#[test]
fn repeated_derivatives_end_at_the_limit() {
    let model = "{state: x, map: {x: exp(x/(1 + x^2))/(1 + exp(x))}}";
    assert!(read(model, "diff(next(x), x, x, x, x)").is_ok());
    refuses(model, &format!("diff(next(x){})", ", x".repeat(40)), 15, "too large");
}

const LAGGED: &str = "{state: [x, y], parameters: r, domain: x > 0 and y > 0, define: {g: r*x(n - 2)}, \
    map: {x: g + y(n), y: x}, points: {P: {at: [r, 2*r]}}, box: {x: [0, 1], y: [2, 3]}}";

#[test]
fn each_lag_is_a_state_that_remembers_another() {
    let paper = read(LAGGED, "x[n-1]").unwrap();
    let model = &paper.models[0];
    let texts = |formulas: &[Expr]| formulas.iter().map(Expr::to_string).collect::<Vec<_>>();
    assert_eq!(model.state.join(" "), "x y x(n-1) x(n-2)");
    assert_eq!(texts(&model.map), ["g + y", "x", "x", "x(n-1)"]);
    assert_eq!(texts(&model.points[0].at), ["r", "2*r", "r", "r"]);
    assert_eq!(model.domain.to_string(), "x > 0 and y > 0 and x(n-1) > 0 and x(n-2) > 0");
    assert_eq!(model.search_box.as_ref().unwrap()[3], [0.0, 1.0]);
    assert_eq!(model.history(0), [3, 2, 0]);
}

#[test]
fn an_index_that_is_no_lag_is_refused() {
    let with_map = |image: &str| format!("{{state: x, parameters: r, map: {{x: '{image}'}}}}");
    refuses(&with_map("x(n + 1)"), "x", 4, "lies in the future");
    refuses(&with_map("r(n - 1)*x"), "x", 4, "not a state variable");
    refuses(&with_map("x(n - r)"), "x", 4, "whole number of steps");
    refuses(&with_map("x(t - 1)"), "x", 4, "write `x(n - 1)`");
    refuses(&with_map("x(1 - x)"), "x", 4, "for a product");
    refuses(&with_map("x(n - 16)"), "x", 4, "the limit is 16");
    refuses(&with_map("x(n - 1)"), "x(n - 2)", 15, "does not look back");
}

#[test]
fn next_takes_any_formula_and_a_count() {
    // From 2 the orbit goes to -6 and -126.
    assert_eq!(value("{extends: base}", "next(g)"), 21.0);
    assert_eq!(value("{extends: base}", "next(x, 2) + next(next(x)) + next(x, 0)"), -250.0);
    assert_eq!(value("{extends: base, map: {x: 'next(x, 2)'}}", "next(x)"), -126.0);
    refuses("{extends: base}", "next(x, 40)", 15, "too large");
    refuses("{extends: base}", "next(x, -1)", 15, "from 0 to 100");
}
