//! Which terms of a printed formula differ from the derived one.

use corrigenda_control::terms;
use corrigenda_expr::{Expr, Name, Node, Op, Program};
use corrigenda_paper::Bindings;

use crate::Prose;
use crate::prose::prose;

/// At how many points terms are compared. This only chooses the wording; no verdict rests on it.
const POINTS: usize = 3;
/// The sizes of the names' values at those points, in the order in which they are tried.
const SIZES: [[f64; POINTS]; 2] = [[1.0; POINTS], [-1.0, 10.0, -10.0]];

/// A term with its values at the points.
type Sampled = (Expr, [f64; POINTS]);

/// A clause for the costate-free part and for each costate's part, wherever they differ at the `stated`
/// values. Small positive values of the other names come first, as most states have those.
pub(crate) fn differences(
    printed: &Expr,
    derived: &Expr,
    costates: &[Name],
    stated: &Bindings,
) -> Vec<Prose> {
    let names = Vec::from_iter(&printed.names() | &derived.names());
    let at = |sizes: [f64; POINTS]| {
        let mut random = fastrand::Rng::with_seed(1);
        let mut value = |name: &Name, size: f64| {
            let own = Expr::name(name.clone()).bind(stated);
            if own.names().is_empty() { own.value() } else { size * (0.2 + 0.6 * random.f64()) }
        };
        let points = sizes.map(|size| names.iter().map(|name| value(name, size)).collect());
        differences_at(printed, derived, costates, &names, &points)
    };
    SIZES.into_iter().map(at).find(|clauses| !clauses.is_empty()).unwrap_or_default()
}

fn differences_at(
    printed: &Expr,
    derived: &Expr,
    costates: &[Name],
    names: &[Name],
    points: &[Vec<f64>; POINTS],
) -> Vec<Prose> {
    let sampled = |formula: &Expr, part: Option<usize>| -> Vec<Sampled> {
        let own = terms(formula)
            .into_iter()
            .filter(|term| costates.iter().position(|name| term.mentions(name)) == part);
        own.map(|term| {
            let program = Program::compile(std::slice::from_ref(&term), names);
            (term, points.each_ref().map(|point| program.eval(point)[0]))
        })
        .collect()
    };
    let parts = [None].into_iter().chain((0..costates.len()).map(Some));
    parts.filter_map(|part| clause(sampled(printed, part), sampled(derived, part))).collect()
}

fn clause(mut printed: Vec<Sampled>, mut derived: Vec<Sampled>) -> Option<Prose> {
    if agree(&printed, &derived) {
        return None;
    }
    // One term may stand for two of the other side, as 2*x does for x + x.
    for _ in 0..2 {
        printed.retain(|term| {
            let count = derived.len();
            let singles = (0..count).map(|i| vec![i]);
            let mut choices =
                singles.chain((0..count).flat_map(|i| (0..i).map(move |j| vec![i, j])));
            let picked =
                |places: &[usize]| places.iter().map(|&at| derived[at].clone()).collect::<Vec<_>>();
            let twin = choices.find(|places| agree(std::slice::from_ref(term), &picked(places)));
            twin.iter().flatten().for_each(|&at| drop(derived.remove(at)));
            twin.is_none()
        });
        std::mem::swap(&mut printed, &mut derived);
    }
    let sum = |terms: &[Sampled]| terms.iter().map(|(term, _)| term.clone()).sum::<Expr>();
    Some(match (printed.is_empty(), derived.is_empty()) {
        (true, _) => prose!["it lacks ", sum(&derived)],
        (_, true) => prose!["it has an extra ", sum(&printed)],
        _ => prose!["it has ", sum(&printed), " in place of ", sum(&derived)],
    })
}

fn agree(left: &[Sampled], right: &[Sampled]) -> bool {
    (0..POINTS).all(|at| {
        let sum = |terms: &[Sampled]| terms.iter().map(|(_, values)| values[at]).sum::<f64>();
        let size: f64 = left.iter().chain(right).map(|(_, values)| values[at].abs()).sum();
        (sum(left) - sum(right)).abs() <= 1e-12 * size || sum(left).is_nan() && sum(right).is_nan()
    })
}

/// The formula inside any `min` and `max` against something that mentions none of `varying`.
pub(crate) fn uncut<'a>(formula: &'a Expr, varying: &[Name]) -> &'a Expr {
    let varies = |side: &Expr| varying.iter().any(|name| side.mentions(name));
    match formula.body().node() {
        Node::Binary(Op::Min | Op::Max, a, b) if varies(a) != varies(b) => {
            uncut(if varies(a) { a } else { b }, varying)
        }
        _ => formula,
    }
}
