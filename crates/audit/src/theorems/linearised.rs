//! A fixed point with its Jacobian: its class and multipliers at given values.

use corrigenda_dynamics::{Multiplier, eigenvalues};
use corrigenda_expr::{Condition, Expr, Matrix, Name};
use corrigenda_paper::{Model, Point};
use corrigenda_prove::{Class, Multipliers, Quantities, Witness};
use nalgebra::DMatrix;

use super::period;
use super::verdict::Conclusion;
use crate::assumptions::{Assumptions, Forcing};
use crate::digits::{decimals, shown, tuple};
use crate::gate::statement::Premise;
use crate::{Evidence, Prose, steps};

/// The longest period of forcing over which Jacobians are multiplied as formulas in the parameters.
const MAX_PERIOD: usize = 12;
/// Blocks up to this size have exact conditions for every class. A larger matrix is split into
/// blocks once the given values are in it, as they may cut it apart.
const MAX_GENERAL_SIZE: usize = 4;

pub(crate) fn class_name(class: Class) -> &'static str {
    match class {
        Class::Sink => "a sink",
        Class::Source => "a source",
        Class::Saddle => "a saddle",
        Class::NonHyperbolic => "non-hyperbolic",
        _ => "of another class",
    }
}

pub(crate) struct Linearised {
    pub(super) name: Name,
    pub(super) at: Vec<Expr>,
    pub(crate) matrix: Matrix,
    pub(crate) multipliers: Multipliers,
    /// The model's `period`, if the matrix rests on it and it could not be verified.
    pub(crate) believed: Option<usize>,
    /// The number of steps whose Jacobians the matrix is the product of.
    pub(super) period: usize,
    /// What is claimed, in the terms of [`Multipliers::textbook`].
    pub(super) criterion: Condition,
}

impl Linearised {
    /// If the Jacobian changes with the step, the matrix is its product over one period. That may
    /// be shorter at the given values than the model's, which leaves the class as it is.
    ///
    /// # Errors
    /// A sentence that says why no short period is known.
    pub(crate) fn new(model: &Model, point: &Point, premise: &Premise) -> Result<Self, String> {
        Self::over(model, point, premise, None)
    }

    /// The product over the model's period, for claims about the multipliers themselves.
    pub(super) fn over_period(
        model: &Model,
        point: &Point,
        premise: &Premise,
    ) -> Result<Self, String> {
        Self::over(model, point, premise, period::of_model(model, point, premise)?)
    }

    fn over(
        model: &Model,
        point: &Point,
        premise: &Premise,
        length: Option<usize>,
    ) -> Result<Self, String> {
        let (mut matrix, with) = (model.jacobian_at(point), period::without_step(model, premise));
        if matrix.len() > MAX_GENERAL_SIZE {
            matrix = bound(&matrix, &with);
        }
        let (mut believed, mut period) = (None, 1);
        if let Some(step) = model.step().filter(|_| model.is_forced()) {
            let entries: Vec<Expr> =
                matrix.iter().flatten().map(|entry| entry.bind(&with).simplified()).collect();
            let assumptions =
                Assumptions::new(Some(model), &with).using([point]).and(premise.condition.clone());
            let is_given = entries.iter().flat_map(Expr::names).all(|name| name == step);
            let longest = if is_given { steps::MAX_PERIOD } else { MAX_PERIOD };
            period = match steps::period(&entries, &step) {
                _ if let Some(length) = length => match length <= longest {
                    true => length,
                    false => {
                        return Err(format!(
                            "The period {length} is longer than {longest} steps. Give every parameter a value under `with`."
                        ));
                    }
                },
                Some(1) => 1,
                own => match (assumptions.forcing(), own.filter(|&period| period <= longest)) {
                    (Forcing::Contradicts(stated), _) => {
                        return Err(period::contradicted(stated));
                    }
                    (Forcing::Repeats(period), _) if period <= longest => period,
                    (_, Some(period)) => period,
                    (Forcing::Unverified(period), None) if period <= longest => {
                        *believed.insert(period)
                    }
                    _ => {
                        return Err(format!(
                            "The Jacobian at the point changes with the step, and has no period of at most {longest}."
                        ));
                    }
                },
            };
            let at_step = |n: usize| bound(&matrix, &[(step.clone(), Expr::integer(n as i64))]);
            matrix = product_of(&(0..period).map(at_step).collect::<Vec<_>>());
        }
        let multipliers = Multipliers::of(&matrix);
        Ok(Self {
            name: point.name.clone(),
            at: point.at.clone(),
            matrix,
            multipliers,
            believed,
            period,
            criterion: Condition::True,
        })
    }

    pub(super) fn textbook(&self) -> (Multipliers, Vec<Quantities>) {
        self.multipliers.textbook(if self.period == 1 { &self.name } else { "product" })
    }

    /// The multipliers in floating point, largest first. They are shown, and decide nothing.
    pub(crate) fn multipliers_at(&self, witness: &Witness) -> Vec<Multiplier> {
        let size = self.matrix.len();
        let numbers =
            DMatrix::from_fn(size, size, |i, j| witness.value(&self.matrix[i][j]).to_f64());
        eigenvalues(&numbers).unwrap_or_default()
    }
}

fn bound(matrix: &Matrix, values: &[(Name, Expr)]) -> Matrix {
    matrix.iter().map(|row| row.iter().map(|entry| entry.bind(values)).collect()).collect()
}

/// The product with the first matrix on the right, in halves so that it stays shallow.
fn product_of(matrices: &[Matrix]) -> Matrix {
    match matrices.split_at(matrices.len() / 2) {
        ([], [only]) => only.clone(),
        (earlier, later) => product(&product_of(later), &product_of(earlier)),
    }
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |row: &[Expr], j: usize| row.iter().zip(b).map(|(x, other)| x * &other[j]).sum();
    a.iter().map(|row| (0..b.len()).map(|j| entry(row, j)).collect()).collect()
}

/// Rounding noise below the digits shown is dropped.
fn clean(value: f64) -> f64 {
    if value.abs() < 5e-7 { 0.0 } else { value }
}

fn complex(value: &Multiplier) -> String {
    let (real, imaginary) = (shown(clean(value.re)), clean(value.im));
    match imaginary {
        0.0 => real,
        _ => format!(
            "{real} {} {}i",
            if imaginary < 0.0 { '-' } else { '+' },
            shown(imaginary.abs())
        ),
    }
}

impl Conclusion for Linearised {
    fn state(&self, witness: &Witness) -> String {
        let class = self.multipliers.class_at(witness);
        let escapes = class == Some(Class::NonHyperbolic)
            && witness.holds(&self.multipliers.escape()) == Some(true);
        let beside = if escapes { ", with a multiplier outside the unit circle" } else { "" };
        format!("{} is {}{beside}", self.name, class.map_or("in another class", class_name))
    }

    fn facts(&self, witness: &Witness) -> Vec<(String, Prose)> {
        let numbers = |row: &[Expr]| {
            tuple(&row.iter().map(|entry| witness.value(entry).to_f64()).collect::<Vec<_>>())
        };
        let (class, multipliers) =
            (self.multipliers.class_at(witness), self.multipliers_at(witness));
        let modulus = |value: &Multiplier| match shown(clean(value.norm())) {
            one if one == "1" && class != Some(Class::NonHyperbolic) => decimals(value.norm(), 12),
            other => other,
        };
        let items = [
            ("Point", Some(numbers(&self.at).into())),
            (
                "Jacobian, by rows",
                Some(Prose::join(self.matrix.iter().map(|row| numbers(row)), ", ")),
            ),
            ("Multipliers", Some(Prose::join(multipliers.iter().map(complex), ", "))),
            ("Moduli", Some(Prose::join(multipliers.iter().map(modulus), ", "))),
            (
                "Class (certified)",
                class.map(|class| class_name(class).trim_start_matches("a ").into()),
            ),
        ];
        let filled = |(label, text): (&str, Option<Prose>)| {
            Some((label.into(), text.filter(|text| !text.is_empty())?))
        };
        items.into_iter().filter_map(filled).collect()
    }

    fn parts(&self) -> Vec<Expr> {
        let coordinates = (1..)
            .zip(&self.at)
            .map(|(i, x)| x.clone().named(format!("coordinate {i} of {}", self.name)));
        let rows = (1..)
            .zip(&self.matrix)
            .flat_map(|(i, row)| (1..).zip(row).map(move |(j, entry)| (i, j, entry)));
        coordinates
            .chain(rows.map(|(i, j, entry)| {
                entry.clone().named(format!("jacobian({}, {i}, {j})", self.name))
            }))
            .collect()
    }

    fn working(&self, premise: &Premise) -> Option<(Evidence, Condition)> {
        Some((self.worked_out(premise), self.criterion.clone()))
    }

    fn is_readable(&self) -> bool {
        false
    }
}
