//! The claimed set of a bifurcation theorem on the true boundaries of the point's classes.

use std::collections::{BTreeSet, VecDeque};

use corrigenda_dynamics::{Multiplier, eigenvalues};
use corrigenda_expr::{Condition, Expr, Name, Program, Relation, jacobian};
use corrigenda_paper::{Bindings, Point};
use corrigenda_prove::Witness;
use nalgebra::{DMatrix, DVector};

use super::curves::{Grid, chained};
use super::expansion::Family;
use crate::digits::shown;
use crate::gate::statement::Theorem;
use crate::plot::{Axis, Fill, Panel, Plot, Raster, Role, Shape};

const PLANE: [usize; 2] = [96, 64];
const LINE: [usize; 2] = [241, 1];
/// The grid on which the reaches are compared.
const TRIAL: [usize; 2] = [24, 16];
/// An axis runs from 0 to one of these multiples of the example's value: the least that shows the most classes.
const REACHES: [f64; 2] = [2.3, 5.3];
/// The claimed set is marked at one in so many of its points, which leaves the line beneath in sight.
const MARKED: usize = 7;
/// Newton's method starts from the next cell's point, so it needs few steps, and a picture few digits.
const NEWTON_STEPS: usize = 8;
const NEWTON_SHARE: f64 = 1e-7;
const BOUNDARIES: [&str; 3] = ["multiplier -1", "multiplier 1", "complex pair on the circle"];

pub(super) struct Slice<'a> {
    /// Its last variable is the parameter that moves.
    pub(super) family: &'a Family,
    pub(super) point: &'a Point,
    pub(super) theorem: &'a Theorem,
    pub(super) witness: &'a Witness,
    pub(super) is_refuted: bool,
    /// The claimed value of the parameter, if it is not the witness's.
    pub(super) claimed: Option<f64>,
}

/// The point at one place, in floats.
#[derive(Clone)]
struct Sample {
    state: Vec<f64>,
    multipliers: Vec<Multiplier>,
    exists: bool,
    /// Left minus right of each comparison of the claim's condition.
    margins: Vec<f64>,
}

/// Programs in the open parameters, followed by the state.
struct Evaluator {
    centre: Vec<f64>,
    start: Vec<f64>,
    coordinates: Option<Program>,
    /// The map, and then its Jacobian by rows.
    map: Program,
    conditions: [(Condition, Program); 2],
}

/// The truth of a condition from its margins. An equation holds if it is the one at `on`, or without one.
fn is_met(condition: &Condition, margins: &[f64], on: Option<usize>) -> bool {
    let mut margins = margins.iter().enumerate();
    let truth = condition.decide(&mut |_, relation, _| {
        let (index, margin) = margins.next()?;
        let is_on = relation == Relation::Eq && on.is_none_or(|on| on == index);
        Some(is_on || relation.holds(margin.partial_cmp(&0.0)?))
    });
    truth == Some(true)
}

impl Evaluator {
    fn sample(&self, parameters: &[f64], start: &[f64]) -> Option<Sample> {
        let size = start.len();
        let mut state =
            self.coordinates.as_ref().map_or_else(|| start.to_vec(), |it| it.eval(parameters));
        for _ in 0..NEWTON_STEPS {
            let inputs = [parameters, &state].concat();
            let values = self.map.eval(&inputs);
            let matrix = DMatrix::from_row_slice(size, size, &values[size..]);
            let is_fixed = |(image, x): (&f64, &f64)| (image - x).abs() <= NEWTON_SHARE * x.abs();
            if self.coordinates.is_some() || values.iter().zip(&state).all(is_fixed) {
                let [standing, margins] =
                    self.conditions.each_ref().map(|(_, it)| it.eval(&inputs));
                let exists = is_met(&self.conditions[0].0, &standing, None);
                return Some(Sample { state, multipliers: eigenvalues(&matrix)?, exists, margins });
            }
            let residual = DVector::from_fn(size, |i, _| values[i] - state[i]);
            let step = (DMatrix::identity(size, size) - matrix).lu().solve(&residual)?;
            state.iter_mut().zip(&step).for_each(|(x, step)| *x += step);
        }
        None
    }

    /// The point in each cell, followed outwards from the example's.
    fn flood(&self, grid: &Grid, axes: &[usize]) -> Vec<Option<Sample>> {
        let mut samples: Vec<Option<Sample>> = vec![None; grid.len()];
        let first = grid.cell_at([0, axes.len() - 1].map(|axis| self.centre[axes[axis]]));
        let mut is_seen: Vec<bool> = (0..grid.len()).map(|cell| cell == first).collect();
        let mut waiting = VecDeque::from([(first, self.start.clone())]);
        while let Some((cell, start)) = waiting.pop_front() {
            samples[cell] = self.sample(&self.moved(axes, grid.middle(cell)), &start);
            let Some(state) = samples[cell]
                .as_ref()
                .map(|it| &it.state)
                .or(self.coordinates.as_ref().map(|_| &start))
            else {
                continue;
            };
            for next in
                grid.neighbours(cell).filter(|&next| !std::mem::replace(&mut is_seen[next], true))
            {
                waiting.push_back((next, state.clone()));
            }
        }
        samples
    }

    fn moved(&self, axes: &[usize], place: [f64; 2]) -> Vec<f64> {
        let mut parameters = self.centre.clone();
        axes.iter().zip(place).for_each(|(&axis, value)| parameters[axis] = value);
        parameters
    }
}

impl Sample {
    fn outside(&self) -> usize {
        self.multipliers.iter().filter(|it| it.norm() > 1.0).count()
    }

    /// Each changes sign at one of the [`BOUNDARIES`].
    fn tests(&self) -> [f64; 3] {
        let all = &self.multipliers;
        let pairs = (0..all.len()).flat_map(|i| (0..i).map(move |j| all[i] * all[j] - 1.0));
        let shifted = |by: f64| all.iter().map(|it| it + by).product::<Multiplier>().re;
        [shifted(1.0), shifted(-1.0), pairs.product::<Multiplier>().re]
    }
}

/// No point, a sink, a saddle or a source.
fn class(sample: &Option<Sample>) -> u8 {
    let existing = sample.as_ref().filter(|it| it.exists);
    existing
        .map_or(0, |it| 1 + u8::from(it.outside() > 0) + u8::from(it.outside() == it.state.len()))
}

impl Slice<'_> {
    pub(super) fn plot(&self) -> Option<Plot> {
        let (state, parameter) = self.family.variables.split_at(self.family.dimension());
        let (parameter, unknowns) = (parameter.first()?, self.point.unknowns());
        let held: Bindings = self
            .theorem
            .premise
            .with
            .iter()
            .filter(|(name, _)| name != parameter)
            .cloned()
            .collect();
        let is_open =
            |name: &Name| !unknowns.contains(name) && held.iter().all(|(it, _)| it != name);
        let names: Vec<Name> =
            self.witness.values().iter().map(|(name, _)| name.clone()).filter(is_open).collect();
        let inputs = [&names, state].concat();
        let as_state: Bindings = (self.point.at.iter().zip(state))
            .filter(|_| self.point.implicit.is_some())
            .filter_map(|(unknown, name)| {
                Some((unknown.names().pop_first()?, Expr::name(name.clone())))
            })
            .collect();
        let compiled = |condition: &Condition| {
            let condition = condition.bind(&held).bind(&as_state);
            let margins: Vec<Expr> =
                condition.comparisons().into_iter().map(|(left, _, right)| left - right).collect();
            (condition, Program::compile(&margins, &inputs))
        };
        let at: Vec<Expr> = self.point.at.iter().map(|it| it.bind(&held)).collect();
        let value = |formula: &Expr| self.witness.value(formula).to_f64();
        let evaluator = Evaluator {
            centre: names.iter().map(|name| value(&Expr::name(name.clone()))).collect(),
            start: at.iter().map(value).collect(),
            coordinates: self.point.implicit.is_none().then(|| Program::compile(&at, &names)),
            map: Program::compile(
                &[self.family.map.clone(), jacobian(&self.family.map, state).concat()].concat(),
                &inputs,
            ),
            conditions: [&self.theorem.base.hypothesis, &self.theorem.premise.condition]
                .map(compiled),
        };
        let first = names.iter().position(|name| name == parameter)?;
        let mentioned = evaluator.conditions[1].0.names();
        let second = (0..names.len())
            .filter(|&axis| axis != first)
            .min_by_key(|&axis| !mentioned.contains(&names[axis]));
        let axes: Vec<usize> = [first].into_iter().chain(second).collect();
        let claimed = self.claimed.unwrap_or(evaluator.centre[first]);
        let grid = |reach: f64, size: [usize; 2]| {
            let range = |values: &[f64]| match values
                .iter()
                .fold([0.0, 0.0], |[low, high]: [f64; 2], it| [low.min(*it), high.max(*it)])
            {
                [0.0, 0.0] => [-1.0, reach - 1.0],
                ends => ends.map(|end| reach * end),
            };
            let ranges = [
                range(&[evaluator.centre[first], claimed]),
                range(&[evaluator.centre[second.unwrap_or(first)]]),
            ];
            Grid { size: if second.is_some() { size } else { LINE }, ranges }
        };
        let classes = |reach: &f64| {
            BTreeSet::from_iter(evaluator.flood(&grid(*reach, TRIAL), &axes).iter().map(class))
                .len()
        };
        let grid = grid(REACHES.into_iter().rev().max_by_key(classes)?, PLANE);
        let ranges = grid.ranges;
        if !ranges.as_flattened().iter().all(|end| end.is_finite()) {
            return None;
        }
        let samples = evaluator.flood(&grid, &axes);
        let across = Axis::spanning(&**parameter, ranges[0]);
        let (panel, subject) = match second {
            Some(axis) => {
                let panel = Panel::new(across, Axis::spanning(&*names[axis], ranges[1]));
                (
                    self.plane(panel, &evaluator, &grid, &axes, &samples),
                    "The claimed set on the true boundaries of",
                )
            }
            None => {
                (self.moduli(across, &grid, &samples, claimed), "The moduli of the multipliers of")
            }
        };
        let rest = (0..names.len())
            .filter(|axis| !axes.contains(axis))
            .map(|axis| format!("{} = {}", names[axis], shown(evaluator.centre[axis])));
        let rest = rest.collect::<Vec<_>>().join(", ");
        let rest = if rest.is_empty() { rest } else { format!(", for {rest}") };
        Some(Plot::new(format!("{subject} {}{rest}.", self.point.name), vec![panel]))
    }

    fn role(&self) -> Role {
        if self.is_refuted { Role::Refuted } else { Role::Printed }
    }

    fn moduli(&self, across: Axis, grid: &Grid, samples: &[Option<Sample>], claimed: f64) -> Panel {
        let panel = Panel::new(across, Axis::spanning("modulus", [0.0, 2.0]))
            .layer("", Role::Guide, Shape::Horizontal(1.0))
            .layer("claimed", self.role(), Shape::Vertical(claimed));
        (0..self.family.dimension()).fold(panel, |panel, rank| {
            let modulus = |sample: &Option<Sample>| {
                sample
                    .as_ref()
                    .filter(|it| it.exists)
                    .map_or(f64::NAN, |it| it.multipliers[rank].norm())
            };
            let line =
                samples.iter().enumerate().map(|(cell, it)| [grid.middle(cell)[0], modulus(it)]);
            panel.layer(
                ["largest", "second", "third", "fourth"][rank],
                Role::Series(rank),
                Shape::Line(line.collect()),
            )
        })
    }

    fn plane(
        &self,
        panel: Panel,
        evaluator: &Evaluator,
        grid: &Grid,
        axes: &[usize],
        samples: &[Option<Sample>],
    ) -> Panel {
        let cells: Vec<u8> = samples.iter().map(class).collect();
        let classes = [
            ("no point, or not assumed", Fill::Muted),
            ("sink", Fill::Medium),
            ("saddle", Fill::Light),
            ("source", Fill::Blank),
        ];
        let legend = (0..)
            .zip(classes)
            .map(|(class, (label, fill))| {
                (if cells.contains(&class) { label } else { "" }.into(), fill)
            })
            .collect();
        let (mut boundaries, mut claimed): ([Vec<[f64; 2]>; 3], Vec<[f64; 2]>) = Default::default();
        let condition = &evaluator.conditions[1].0;
        let equations: Vec<usize> = (0..)
            .zip(condition.comparisons())
            .filter(|(_, it)| it.1 == Relation::Eq)
            .map(|it| it.0)
            .collect();
        for [here, there] in grid.edges() {
            let (Some(a), Some(b)) = (&samples[here], &samples[there]) else { continue };
            if !(a.exists || b.exists) {
                continue;
            }
            if a.outside() != b.outside() {
                for (boundary, ends) in
                    boundaries.iter_mut().zip(a.tests().into_iter().zip(b.tests()))
                {
                    boundary.extend(grid.zero([here, there], ends.into()));
                }
            }
            for &index in &equations {
                let ends = [a.margins[index], b.margins[index]];
                // At a pole the sign changes too, but the margin grows towards it.
                let is_claimed = |place: &[f64; 2]| {
                    evaluator.sample(&evaluator.moved(axes, *place), &a.state).is_some_and(|it| {
                        it.margins[index].abs() <= ends[0].abs().min(ends[1].abs())
                            && is_met(condition, &it.margins, Some(index))
                    })
                };
                claimed.extend(grid.zero([here, there], ends).filter(is_claimed));
            }
        }
        let panel = panel.layer(
            "",
            Role::Series(0),
            Shape::Raster(Raster::new(grid.size[0], cells, legend)),
        );
        let lines = BOUNDARIES
            .into_iter()
            .zip(boundaries)
            .enumerate()
            .filter(|(_, (_, points))| !points.is_empty());
        let mut panel = lines.fold(panel, |panel, (series, (label, points))| {
            panel.layer(label, Role::Series(series), Shape::Line(chained(grid, points)))
        });
        if !claimed.is_empty() {
            panel = panel.layer(
                "claimed",
                self.role(),
                Shape::Markers(chained(grid, claimed).into_iter().step_by(MARKED).collect()),
            );
        }
        let marker = Shape::Markers(vec![[evaluator.centre[axes[0]], evaluator.centre[axes[1]]]]);
        if self.is_refuted { panel.layer("counterexample", Role::Witness, marker) } else { panel }
    }
}
