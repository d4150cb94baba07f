//! Verdicts on printed multipliers and on the spectral radius.

use corrigenda_expr::{
    Condition, Exact, Expr, Func, Matrix, Name, Number, Op, Program, Relation, Scalar,
};
use corrigenda_prove::Witness;

use super::digits::Fit;
use super::eigenvalues::{Complex, Eigenvalue, clusters, polynomials, roots};
use super::rounding::{Choice, Rounding, Search, halves, middle};
use super::screen::{Screen, exactly};
use super::values::{Entry, Match};

/// The boxes of rounded inputs that are examined, times the entries of the matrix. Each box costs
/// three enclosures of the spectrum, and those grow with the entries.
const MAX_WORK: usize = 4000;

/// All eigenvalues of a matrix, with multiplicity.
pub(crate) struct Spectrum(Vec<Eigenvalue>);

/// A matrix in inputs that are only known to lie between two ends each.
pub(crate) struct Blurred {
    blocks: Vec<Program>,
    entries: usize,
}

/// Printed multipliers, matched one to one with the true ones.
pub(crate) struct Pairing {
    pub(crate) overall: Match,
    /// The positions of the printed ones that keep it from being a match.
    pub(crate) faulty: Vec<usize>,
}

impl Spectrum {
    /// At `point`, which gives `with` and perhaps more. `None` if it cannot be enclosed.
    pub(crate) fn of(
        matrix: &Matrix,
        with: &[(Name, Expr)],
        point: &Witness,
        guesses: &[Complex],
    ) -> Option<Self> {
        matrix.iter().flatten().all(|entry| point.value(entry).is_defined()).then_some(())?;
        let bound = matrix.iter().map(|row| row.iter().map(|entry| entry.bind(with)).collect());
        let blocks = polynomials(&bound.collect());
        let roots = blocks.iter().map(|polynomial| roots(polynomial, point, guesses));
        Some(Self(roots.collect::<Option<Vec<_>>>()?.concat()))
    }

    /// The real and imaginary parts of each, the largest in modulus first.
    pub(crate) fn values(&self, point: &Witness) -> Vec<[Exact; 2]> {
        let mut values: Vec<[Exact; 2]> = self.0.iter().map(|root| root.parts(point)).collect();
        // Single precision, so that rounding does not decide the order of a pair.
        let key = |parts: &[Exact; 2]| {
            let [real, imaginary] = parts.each_ref().map(Exact::to_f64);
            [real.hypot(imaginary), real, imaginary].map(|it| it as f32)
        };
        values.sort_by(|a, b| key(b).partial_cmp(&key(a)).unwrap_or(std::cmp::Ordering::Equal));
        values
    }

    /// An enclosure of the largest modulus.
    pub(crate) fn radius(&self, point: &Witness) -> Option<Exact> {
        let modulus = |root: &Eigenvalue| match root.modulus() {
            Some(modulus) => point.value(&modulus),
            None => {
                let [a, b] = root.parts(point).map(|part| part.powi(2));
                Exact::call(Func::Sqrt, &Exact::binary(Op::Add, &a, &b))
            }
        };
        self.0.iter().map(modulus).reduce(|a, b| Exact::binary(Op::Max, &a, &b))
    }

    /// The largest modulus as a formula, if no eigenvalue that is only enclosed can have it.
    pub(crate) fn exact_radius(&self, point: &Witness) -> Option<Expr> {
        let (known, enclosed): (Vec<_>, Vec<_>) =
            self.0.iter().cloned().partition(|root| root.modulus().is_some());
        let moduli = known.iter().filter_map(Eigenvalue::modulus);
        let largest = moduli.reduce(|a, b| Expr::binary(Op::Max, &a, &b))?;
        let Some(rest) = Self(enclosed).radius(point) else { return Some(largest) };
        let above = Expr::rational(rest.bounds()?.1);
        point.holds(&Condition::Compare(largest.clone(), Relation::Ge, above))?.then_some(largest)
    }

    /// The best way to give each printed multiplier a true one of its own.
    pub(crate) fn pairing(&self, printed: &[[Entry; 2]], point: &Witness) -> Pairing {
        let fit = |parts: &[Entry; 2], root: &Eigenvalue| {
            let [real, imaginary] = root.0.each_ref().map(|ends| ends.each_ref());
            match parts[0].fit(|claimed| Match::between(claimed, real, point)) {
                miss if miss.fit == Fit::Misses => miss,
                real => real.and(parts[1].fit(|claimed| Match::between(claimed, imaginary, point))),
            }
        };
        let fits: Vec<Vec<Match>> =
            printed.iter().map(|parts| self.0.iter().map(|it| fit(parts, it)).collect()).collect();
        let mut levels = fits.concat();
        levels.sort_by_key(Match::rank);
        levels.dedup_by_key(|level| level.rank());
        let (mut owners, mut faulty) = (vec![None; self.0.len()], Vec::from_iter(0..printed.len()));
        for level in levels {
            let allows = |i: usize, j: usize| fits[i][j].rank() <= level.rank();
            let before = faulty.clone();
            faulty.retain(|&i| !assign(i, &allows, &mut owners, &mut vec![false; self.0.len()]));
            if faulty.is_empty() {
                let faulty = if level.fit < Fit::Unclear { faulty } else { before };
                return Pairing { overall: level, faulty };
            }
        }
        Pairing { overall: Match::plain(Fit::Unclear), faulty }
    }
}

/// Kuhn's augmenting path: finds `claimant` a place, moving others where that helps.
fn assign(
    claimant: usize,
    allows: &dyn Fn(usize, usize) -> bool,
    owners: &mut [Option<usize>],
    tried: &mut [bool],
) -> bool {
    (0..owners.len()).any(|place| {
        let is_taken = allows(claimant, place)
            && !std::mem::replace(&mut tried[place], true)
            && owners[place].is_none_or(|owner| assign(owner, allows, owners, tried));
        if is_taken {
            owners[place] = Some(claimant);
        }
        is_taken
    })
}

impl Blurred {
    pub(crate) fn new(matrix: &Matrix, rounding: &Rounding) -> Self {
        let names = rounding.names();
        let blocks = polynomials(matrix).iter().map(|it| Program::compile(it, &names)).collect();
        Self { blocks, entries: matrix.len().max(2).pow(2) }
    }

    /// An enclosure of the spectrum for all of `inputs`.
    pub(crate) fn spectrum(&self, inputs: &[Exact]) -> Option<Spectrum> {
        let mut roots = Vec::new();
        for block in &self.blocks {
            for (enclosure, count) in clusters(&block.eval(inputs), 0)? {
                roots.resize(roots.len() + count, enclosure);
            }
        }
        Some(Spectrum(roots))
    }

    /// The best of `nominal` and the fit anywhere between the ends. `assess` gives the fit that
    /// holds throughout some inputs, and a distance that only guides the search.
    pub(crate) fn best(
        &self,
        rounding: &Rounding,
        nominal: Match,
        assess: impl Fn(&[Exact]) -> Option<(Match, f64)>,
    ) -> (Match, Option<Choice>) {
        rounding.settle(|rounding| self.search(rounding, &assess)).against(nominal)
    }

    /// Boxes that miss are dropped and the nearest other is halved, until one's middle fits.
    fn search(
        &self,
        rounding: &Rounding,
        assess: &impl Fn(&[Exact]) -> Option<(Match, f64)>,
    ) -> Search {
        let screen = Screen::new(&rounding.conditions(), &rounding.names());
        let at = |values: &[Number]| assess(&Vec::from_iter(values.iter().map(Exact::number)));
        let mut pending = vec![(0.0, rounding.ranges(), 0)];
        for _ in 0..MAX_WORK / self.entries {
            pending.sort_by(|a, b| f64::total_cmp(&b.0, &a.0));
            let Some((_, inputs, depth)) = pending.pop() else { return Search::Excluded };
            let whole = Vec::from_iter(inputs.iter().map(exactly));
            if screen.truth(&inputs, true) == Some(false)
                || assess(&whole).is_some_and(|(found, _)| found.fit == Fit::Misses)
            {
                continue;
            }
            for half in halves(&inputs, depth) {
                let values = Vec::from_iter(half.iter().map(middle));
                let found = at(&values);
                if let Some((found, _)) = found.filter(|it| it.0.fit < Fit::Unclear && !it.0.is_tie)
                    && rounding.admits(&values, &Condition::True)
                {
                    let serve = |values: &[Number]| {
                        at(values).is_some_and(|it| it.0.rank() <= found.rank())
                            && rounding.admits(values, &Condition::True)
                    };
                    return Search::Found(found.fit, rounding.choice(&values, serve));
                }
                pending.push((found.map_or(f64::INFINITY, |it| it.1), half, depth + 1));
            }
        }
        Search::Open
    }
}
