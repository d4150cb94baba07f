//! The values that an unstated name may take: those in its range that meet every assumption on it.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, Problem, Unstated};

use super::admission::{FINEST, Horizon, Test};
use super::assumptions;
use crate::digits::shown;

/// No longer horizon is simulated.
const MAX_STEPS: f64 = 1e5;
/// An undecided stretch below this part of its size is one edge. A double root leaves so much.
const EDGE: f64 = 1e-5;
/// More pieces than this cannot each be searched.
const MAX_PIECES: usize = 16;
/// Up to this many whole numbers are listed one by one.
const MAX_LISTED: f64 = 64.0;
/// How far inside an open end the ordinary value and the nearest one lie, as parts of the power of
/// ten above the piece's width.
const INNER: f64 = 1e-2;
pub(super) const NEAREST: f64 = 1e-6;

/// An interval of admissible values.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) ends: [f64; 2],
    pub(super) is_open: [bool; 2],
}

impl Piece {
    fn contains(&self, value: f64) -> bool {
        (self.ends[0]..=self.ends[1]).contains(&value)
            && (0..2).all(|side| !self.is_open[side] || value != self.ends[side])
    }

    /// An end, or a round value about a `share` of the width inside it if it is open.
    pub(super) fn end(&self, side: usize, share: f64) -> f64 {
        let [low, high] = self.ends;
        if !self.is_open[side] {
            return self.ends[side];
        }
        let step = share * 10_f64.powf((high - low).log10().ceil());
        let inside = self.ends[side] + [step, -step][side];
        let inside = simplest(inside - 0.01 * step, inside + 0.01 * step);
        if self.contains(inside) { inside } else { low.midpoint(high) }
    }
}

#[derive(Clone)]
pub(crate) struct Admissible {
    /// In rising order. For a whole number, their ends are whole and closed.
    pub(super) pieces: Vec<Piece>,
    pub(super) is_whole: bool,
    /// Whether all edges were found. If not, the pieces may hold further values.
    pub(super) is_located: bool,
}

impl Admissible {
    pub(super) fn interval(ends: [f64; 2]) -> Self {
        let pieces = vec![Piece { ends, is_open: [false; 2] }];
        Self { pieces, is_whole: false, is_located: true }
    }

    /// The values that, with those `known`, meet the assumptions and `more`, and keep each control's
    /// bounds in order. Other unstated names may take any value that helps.
    pub(super) fn of(source: &Problem, own: &Unstated, known: &Bindings, more: Condition) -> Self {
        let (assumed, _) =
            assumptions(source).implying(source.model.domain.clone(), &Condition::True);
        let ordered = (source.bounds.iter())
            .map(|[lower, upper]| Condition::Compare(lower.clone(), Relation::Le, upper.clone()));
        let all = Condition::all([assumed.hypothesis, more].into_iter().chain(ordered));
        let all = all.bind(&source.with).bind(known);
        let steps = source.formulation.steps.bind(&source.with).bind(known);
        let count = steps.names().is_empty().then(|| steps.value::<f64>().round());
        let count = count.filter(|count| (1.0..=MAX_STEPS).contains(count));
        let horizon: Horizon = source.model.step().zip(count.map(|count| count as usize));
        let all = match source.model.step().filter(|_| horizon.is_none()) {
            // Of an open horizon, only the first two steps and the last can be named.
            Some(n) => {
                let named = [Expr::integer(0), Expr::integer(1), steps - Expr::integer(1)];
                Condition::all(named.map(|step| all.bind(&[(n.clone(), step)])))
            }
            None => all,
        };
        let values_in = |part: &Condition| {
            let mut names = part.names();
            names.retain(|name| horizon.as_ref().is_none_or(|(n, _)| n != name));
            names
        };
        let mut parts = all.into_conjuncts();
        let is_unstated = |name: &Name| source.unstated.iter().any(|it| it.name == *name);
        parts.retain(|part| values_in(part).iter().all(is_unstated));
        let on = |name: &Name, is_alone: bool| {
            Condition::all(
                parts
                    .iter()
                    .filter(|part| {
                        let names = values_in(part);
                        names.contains(name) && (!is_alone || names.len() == 1)
                    })
                    .cloned(),
            )
        };
        let condition = on(&own.name, false);
        let names = condition.names();
        let others = source.unstated.iter().filter(|it| it.name != own.name);
        let others = others.filter(|it| names.contains(&it.name)).map(|it| {
            let alone = Self::solve(it, &on(&it.name, true), &[], &horizon);
            (it.name.clone(), alone.hull().unwrap_or(it.range))
        });
        Self::solve(own, &condition, &Vec::from_iter(others), &horizon)
    }

    fn solve(
        own: &Unstated,
        condition: &Condition,
        others: &[(Name, [f64; 2])],
        horizon: &Horizon,
    ) -> Self {
        let test = Test::new(&own.name, condition, others, horizon);
        let (mut pieces, mut is_located) = (Vec::<Piece>::new(), true);
        let floor = FINEST * (own.range[1] - own.range[0]);
        // The last edge, and whether it is admissible, while the stretch after it is still to come.
        let mut edge = None;
        let mut is_inside = false;
        for ([low, high], truth) in test.stretches(own.range) {
            if truth.is_none() && high - low <= floor.max(EDGE * low.abs().max(high.abs())) {
                let at = simplest(low, high);
                let holds = test.holds_at(at);
                match pieces.last_mut().filter(|_| is_inside) {
                    Some(last) => (last.ends[1], last.is_open[1]) = (at, !holds),
                    None if holds => pieces.extend(Self::interval([at, at]).pieces),
                    None => {}
                }
                (edge, is_inside) = (Some((at, holds)), false);
                continue;
            }
            is_located &= truth.is_some();
            let (start, is_joined) = edge.take().unwrap_or((low, is_inside));
            let is_open = [!test.holds_at(start), false];
            is_inside = truth != Some(false);
            match pieces.last_mut() {
                _ if !is_inside => {}
                Some(last) if is_joined => last.ends[1] = high,
                _ => pieces.push(Piece { ends: [start, high], is_open }),
            }
        }
        if own.is_integer {
            for piece in &mut pieces {
                let [low, high] = [piece.ends[0].ceil(), piece.ends[1].floor()];
                let [up, down] = [low, high].map(|end| f64::from(!piece.contains(end)));
                *piece = Piece { ends: [low + up, high - down], is_open: [false; 2] };
            }
            pieces.retain(|piece| piece.ends[0] <= piece.ends[1]);
        }
        is_located &= pieces.len() <= MAX_PIECES;
        Self { pieces, is_whole: own.is_integer, is_located }
    }

    /// Why no verdict can rest on a search of these values.
    pub(super) fn obstacle(&self, name: &Name) -> Option<String> {
        if self.pieces.is_empty() {
            return Some(format!(
                "No value of {name} in its range meets the assumptions and keeps the bounds in order."
            ));
        }
        (!self.is_located).then(|| {
            format!("The values of {name} that meet the assumptions could not be listed as a few intervals.")
        })
    }

    pub(super) fn contains(&self, value: f64) -> bool {
        (!self.is_whole || value.fract() == 0.0) && self.pieces.iter().any(|it| it.contains(value))
    }

    /// The outer ends, which may be open.
    pub(super) fn hull(&self) -> Option<[f64; 2]> {
        Some([self.pieces.first()?.ends[0], self.pieces.last()?.ends[1]])
    }

    /// The least and the greatest value, or ordinary ones inside the ends that are open.
    pub(super) fn inner(&self) -> Option<[f64; 2]> {
        Some([self.pieces.first()?.end(0, INNER), self.pieces.last()?.end(1, INNER)])
    }

    /// The admissible value that stands for `value`: itself, or an end of the nearest piece.
    pub(super) fn nearest(&self, value: f64) -> Option<f64> {
        let value = if self.is_whole { value.round() } else { value };
        let ends = self.pieces.iter().flat_map(|piece| [0, 1].map(|side| piece.end(side, INNER)));
        let own = self.contains(value).then_some(value);
        own.or_else(|| ends.min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs())))
    }

    /// All values if they are a few whole numbers; else the ends of each piece, or values next to them.
    pub(super) fn landmarks(&self) -> Vec<f64> {
        let count: f64 = self.pieces.iter().map(|it| it.ends[1] - it.ends[0] + 1.0).sum();
        let own = |piece: &Piece| match piece.ends {
            [low, high] if self.is_whole && count <= MAX_LISTED => {
                Vec::from_iter((0..=(high - low) as u32).map(|k| low + f64::from(k)))
            }
            _ => vec![piece.end(0, NEAREST), piece.end(1, NEAREST)],
        };
        self.pieces.iter().flat_map(own).collect()
    }

    /// The parts of a range that are admissible.
    pub(super) fn within(&self, from: f64, to: f64) -> Vec<(f64, f64)> {
        let (from, to) = if self.is_whole { (from.ceil(), to.floor()) } else { (from, to) };
        let parts = self.pieces.iter().map(|it| (from.max(it.ends[0]), to.min(it.ends[1])));
        parts.filter(|&(from, to)| from < to || from == to && self.contains(from)).collect()
    }

    /// Like `admissible M from 0 to 1`.
    pub(super) fn described(&self, name: &Name) -> String {
        let [least, most] = self.hull().unwrap_or_default();
        format!("admissible {name} from {} to {}", shown(least), shown(most))
    }
}

/// The number of fewest digits from `low` to `high`.
fn simplest(low: f64, high: f64) -> f64 {
    let middle = low.midpoint(high);
    let rounded = (0..17).filter_map(|digits| format!("{middle:.digits$e}").parse().ok());
    [0.0].into_iter().chain(rounded).find(|it| (low..=high).contains(it)).unwrap_or(middle)
}
