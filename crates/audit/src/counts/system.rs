//! Equations with side conditions, reduced by steps that keep the number of solutions.

use corrigenda_expr::{Condition, Expr, Name, Node, Op, Relation};

use super::facts::Facts;
use super::formulas::{
    MAX_SIZE, atoms, coefficients, definedness, factors, is, is_root, kink, linear, parts,
    remainder, tidy, undone, written,
};
use super::line::Line;
use super::tally::{ENDLESS, Range, Tally};
use crate::Prose;
use crate::prose::prose;

/// The most steps in a row. Undoing one function can bring in another, so they need not end by themselves.
const MAX_STEPS: usize = 40;
/// The ways to eliminate that are tried on one system, where the first gives no exact count.
const MAX_WAYS: usize = 3;

/// The values of the unknowns at which all sides hold and all equations are zero. Each equation is
/// defined wherever the sides hold, so it may be replaced by its normal form. Sides are never rewritten.
#[derive(Clone)]
pub(crate) struct System {
    unknowns: Vec<Name>,
    equations: Vec<Expr>,
    sides: Vec<Condition>,
}

/// An equation, by its position, that reads `rest + factor*part = 0`, with `name` only in that part
/// unless it is a square root.
struct Way {
    equation: usize,
    name: Name,
    part: Expr,
    rest: Expr,
    factor: Expr,
}

impl System {
    /// The values of the unknowns that meet the condition.
    pub(crate) fn new(unknowns: &[Name], condition: &Condition) -> Self {
        let (mut equations, mut sides, mut defined) = (Vec::new(), Vec::new(), Vec::new());
        for part in condition.map(&mut Expr::expanded).into_conjuncts() {
            match part {
                Condition::Compare(a, Relation::Eq, b) => {
                    let gap = Expr::new(Node::Binary(Op::Sub, a, b));
                    defined.extend(definedness(&gap));
                    equations.push(gap);
                }
                side => sides.push(side),
            }
        }
        let sides = Condition::all(sides.into_iter().chain(defined)).into_conjuncts();
        Self { unknowns: unknowns.to_vec(), equations, sides }
    }

    pub(super) fn count(&self, facts: &mut Facts<'_>) -> Tally {
        self.clone().solve(facts, MAX_STEPS)
    }

    fn place(&self) -> Condition {
        Condition::all(self.sides.clone())
    }

    fn is_unknown(&self, formula: &Expr) -> bool {
        self.unknowns.iter().any(|name| formula.mentions(name))
    }

    fn and(mut self, sides: impl IntoIterator<Item = Condition>) -> Self {
        self.sides = Condition::all(self.sides.into_iter().chain(sides)).into_conjuncts();
        self
    }

    fn with_equation(mut self, position: usize, equation: Expr) -> Self {
        self.equations[position] = equation;
        self
    }

    /// What speaks of the parameters alone is settled first.
    fn solve(mut self, facts: &mut Facts<'_>, steps: usize) -> Tally {
        let is_large = self.equations.iter().any(|equation| equation.size() > MAX_SIZE);
        if steps == 0 || is_large || facts.is_spent() {
            return Tally::new(Range::ANY);
        }
        let mark = facts.wishes.len();
        let (equations, constant): (Vec<_>, Vec<_>) =
            self.equations.iter().cloned().partition(|equation| self.is_unknown(equation));
        let (sides, mut guards): (Vec<_>, Vec<_>) = (self.sides.iter().cloned())
            .partition(|side| self.unknowns.iter().any(|name| side.names().contains(name)));
        guards.extend(constant.iter().map(|equation| is(equation, Relation::Eq)));
        (self.equations, self.sides) = (equations, sides);
        let tally = match facts.all_hold(&guards) {
            Some(true) => self.reduce(facts, steps - 1),
            Some(false) => {
                guards.retain(|guard| !facts.follows(&Condition::True, guard));
                let mut needed = Vec::new();
                for guard in guards.iter().map(|guard| guard.map(&mut tidy)) {
                    if !needed.contains(&guard) {
                        needed.push(guard);
                    }
                }
                let needed = Condition::all(needed);
                Tally::because(
                    Range::exactly(0),
                    prose!["There is none, as it would need ", needed, "."],
                )
            }
            None if self.unknowns.is_empty() => Tally::new(Range::up_to(1)),
            None => Tally::new(Range::ANY),
        };
        if tally.range.is_exact() {
            facts.wishes.truncate(mark);
        }
        tally
    }

    fn reduce(mut self, facts: &mut Facts<'_>, steps: usize) -> Tally {
        if self.unknowns.is_empty() {
            return Tally::because(Range::exactly(1), prose!["This point meets all conditions."]);
        } else if let Some(tally) = self.by_kink(facts, steps) {
            return tally;
        }
        let place = self.place();
        let (mut lists, mut dropped) = (Vec::new(), Vec::new());
        for equation in &self.equations {
            let [mut list, _] = factors(equation);
            if !list.iter().any(|factor| factor.is(0)) {
                let mut is_not_zero =
                    |factor: &mut Expr| facts.follows(&place, &is(factor, Relation::Ne));
                for factor in list.extract_if(.., &mut is_not_zero) {
                    if self.is_unknown(&factor) && !dropped.contains(&factor) {
                        dropped.push(factor);
                    }
                }
                if list.is_empty() {
                    let words = prose![
                        "There is none, as the conditions keep ",
                        tidy(equation),
                        " from being zero."
                    ];
                    return Tally::because(Range::exactly(0), words);
                }
                lists.push(list);
            }
        }
        let product = |list: &Vec<Expr>| list.iter().fold(Expr::integer(1), |all, it| all * it);
        self.equations = lists.iter().map(product).collect();
        let is_closed = |way: &Way| !self.is_unknown(&way.rest) && !self.is_unknown(&way.factor);
        let several = lists.iter().position(|list| list.len() > 1);
        let tally = match several.filter(|_| !self.ways().first().is_some_and(is_closed)) {
            Some(position) => self.by_factors(position, &lists[position], facts, steps),
            None if self.equations.iter().all(|it| self.is_unknown(it)) => {
                self.eliminate(facts, steps)
            }
            None => self.solve(facts, steps),
        };
        match dropped.is_empty() {
            true => tally,
            false => tally.after(prose![
                "Divide out what cannot be zero: ",
                Prose::join(dropped, ", "),
                "."
            ]),
        }
    }

    /// The two sides of the innermost kink.
    fn by_kink(&self, facts: &mut Facts<'_>, steps: usize) -> Option<Tally> {
        let is_kink = |part: &Expr| kink(part).is_some() && self.is_unknown(part);
        let part = self.equations.iter().flat_map(|equation| parts(equation, is_kink)).next()?;
        let (switch, values) = kink(&part)?;
        let cases =
            [Relation::Ge, Relation::Lt].into_iter().zip(values).map(|(relation, value)| {
                let replaced = |equation: &Expr| {
                    equation.fold(|it, operands| {
                        if *it == part { value.clone() } else { it.with_operands(operands) }
                    })
                };
                let (equations, side) =
                    (self.equations.iter().map(replaced).collect(), is(&switch, relation));
                let case = Self { equations, ..self.clone() }.and([side.clone()]);
                case.solve(facts, steps).under(prose!["Fixed points with ", side, ":"])
            });
        cases.reduce(Tally::plus)
    }

    /// A product is zero where its first factor is, or else its second, and so on.
    fn by_factors(
        &self,
        position: usize,
        list: &[Expr],
        facts: &mut Facts<'_>,
        steps: usize,
    ) -> Tally {
        let mut total = Tally::new(Range::exactly(0));
        for (index, factor) in list.iter().enumerate() {
            let earlier = list[..index].iter().map(|other| is(other, Relation::Ne));
            let heading = Condition::all(earlier.clone().chain([is(factor, Relation::Eq)]));
            let case = self.clone().with_equation(position, factor.clone()).and(earlier);
            total = total.plus(case.solve(facts, steps).under(prose![
                "Fixed points with ",
                heading,
                ":"
            ]));
        }
        total
    }

    fn eliminate(&self, facts: &mut Facts<'_>, steps: usize) -> Tally {
        let (mark, mut best) = (facts.wishes.len(), Tally::new(Range::ANY));
        let ways = self.ways();
        for way in ways.iter().take(MAX_WAYS) {
            best = best.meet(self.along(way, facts, steps));
            // Cases are likelier to help than another way.
            if best.range.is_exact() || facts.wishes.len() > mark {
                return best;
            }
        }
        match (&self.unknowns[..], &self.equations[..]) {
            ([name], equations) => {
                let function = equations.first().cloned().unwrap_or(Expr::integer(0));
                let others = equations.iter().skip(1).map(|other| is(other, Relation::Eq));
                let sides = self.clone().and(others).sides;
                best.meet(Line { name, function: &function, sides: &sides }.count(facts))
            }
            _ if ways.is_empty() => self.stuck(facts, steps),
            _ => best,
        }
    }

    /// Several unknowns, none of which can be eliminated: there may be no solution, or a curve of them.
    fn stuck(&self, facts: &mut Facts<'_>, steps: usize) -> Tally {
        let equations = self.equations.iter().map(|equation| is(equation, Relation::Eq));
        let all = Condition::all(equations.chain(self.sides.clone()));
        if facts.is_impossible(&all) {
            return Tally::because(Range::exactly(0), prose!["Nothing meets ", all, "."]);
        } else if let Some((lower, words)) = self.lowered(facts) {
            return lower.solve(facts, steps).after(words);
        } else if self.equations.len() < self.unknowns.len() {
            for value in [Expr::integer(1) / Expr::integer(4), Expr::integer(1)] {
                let (mut slice, name) = (self.clone(), Expr::name(self.unknowns[0].clone()));
                slice.equations.insert(0, &name - &value);
                let tally = slice.solve(facts, steps / 2);
                if tally.range.least == ENDLESS {
                    return tally.after(prose![
                        "Consider only those with ",
                        name,
                        " = ",
                        value,
                        "."
                    ]);
                }
            }
        }
        Tally::new(Range::ANY)
    }

    /// With one equation replaced by its remainder by another, as polynomials in an unknown or in a
    /// function of one. Where the other holds, the two have the same value.
    fn lowered(&self, facts: &mut Facts<'_>) -> Option<(Self, Prose)> {
        let mut options = Vec::new();
        for (position, dividend) in self.equations.iter().enumerate() {
            let variables = self
                .unknowns
                .iter()
                .flat_map(|name| [vec![Expr::name(name.clone())], atoms(dividend, name)].concat());
            for variable in variables {
                let others =
                    self.equations.iter().enumerate().filter(|(other, _)| *other != position);
                for (_, divisor) in others {
                    if let [Some(high), Some(low)] =
                        [dividend, divisor].map(|it| coefficients(it, &variable))
                        && (2..=high.len()).contains(&low.len())
                        && facts.follows(&self.place(), &is(low.last()?, Relation::Ne))
                        && let Some(rest) = remainder(&high, &low)
                    {
                        options.push((position, divisor, tidy(&written(&rest, &variable))));
                    }
                }
            }
        }
        let (position, divisor, rest) = options.into_iter().min_by_key(|(.., rest)| rest.size())?;
        let [old, by, new] =
            [&self.equations[position], divisor, &rest].map(|it| is(it, Relation::Eq));
        Some((
            self.clone().with_equation(position, rest),
            prose!["Given ", by, ", the equation ", old, " becomes ", new, "."],
        ))
    }

    /// The plainest first: a value in the parameters, a square root, an unknown before a function of it.
    fn ways(&self) -> Vec<Way> {
        let mut ways = Vec::new();
        for (equation, formula) in self.equations.iter().enumerate() {
            for name in self.unknowns.iter().rev().filter(|name| formula.mentions(name)) {
                for part in [Expr::name(name.clone())].into_iter().chain(atoms(formula, name)) {
                    if let Some([rest, factor]) = linear(formula, &part)
                        && (is_root(&part) || !rest.mentions(name) && !factor.mentions(name))
                        && ways.iter().all(|way: &Way| way.equation != equation || way.part != part)
                    {
                        ways.push(Way { equation, name: name.clone(), part, rest, factor });
                    }
                }
            }
        }
        let unknowns = |it: &Expr| self.unknowns.iter().filter(|name| it.mentions(name)).count();
        ways.sort_by_key(|way| {
            let is_inside = !matches!(way.part.node(), Node::Name(_));
            let others = unknowns(&way.rest) + unknowns(&way.factor);
            (
                others > 0,
                !is_root(&way.part),
                is_inside,
                unknowns(&way.factor),
                others,
                way.rest.size() + way.factor.size(),
            )
        });
        ways
    }

    /// Either the factor is not zero and the part has one value, or both the factor and the rest are zero.
    fn along(&self, way: &Way, facts: &mut Facts<'_>, steps: usize) -> Tally {
        let Way { equation, name, part, rest, factor } = way;
        let (value, regular) = (tidy(&(-rest / factor)), is(factor, Relation::Ne));
        let is_plain = facts.follows(&Condition::True, &regular);
        let mut solved = self.clone().and((!is_plain).then(|| regular.clone()));
        let given = Condition::Compare(part.clone(), Relation::Eq, value.clone());
        let words = match factor.is(1) {
            true => prose!["One equation is ", given, "."],
            false => prose![
                "The equation ",
                is(&self.equations[*equation], Relation::Eq),
                " gives ",
                given,
                "."
            ],
        };
        if let Some(undone) = undone(part, &value) {
            if !facts.follows(&self.place(), &undone.proviso) {
                return Tally::new(Range::ANY);
            }
            solved = solved.with_equation(*equation, undone.gap).and([undone.range]);
        } else {
            let value = [(name.clone(), value)];
            solved.equations.remove(*equation);
            solved.unknowns.retain(|other| other != name);
            solved.equations.iter_mut().for_each(|other| *other = other.bind(&value));
            solved.sides.iter_mut().for_each(|side| *side = side.bind(&value));
        }
        let both_zero = [self.place(), is(factor, Relation::Eq), is(rest, Relation::Eq)];
        let is_all = is_plain || facts.is_impossible(&Condition::all(both_zero));
        let tally = solved.solve(facts, steps).after(words);
        if is_all {
            return tally;
        }
        let mut singular = self.clone().with_equation(*equation, factor.clone());
        singular.equations.push(rest.clone());
        let heading = |side: Condition| -> Prose { prose!["Fixed points with ", side, ":"] };
        (tally.under(heading(regular)))
            .plus(singular.solve(facts, steps / 2).under(heading(is(factor, Relation::Eq))))
    }
}
