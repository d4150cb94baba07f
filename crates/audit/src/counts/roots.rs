//! The number of roots of a function on an open interval on which it is analytic.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Expr, Func, Node, Relation};

use super::ends::{End, ends, sign_word};
use super::facts::Facts;
use super::formulas::{at, atoms, coefficients, factors, is, linear, tidy, undone, zeros};
use super::polynomial::{descartes, sturm};
use super::span::Span;
use super::tally::{ENDLESS, Range, Tally};
use crate::Prose;
use crate::prose::prose;

/// How often an interval may be cut, or a function replaced by its slope.
const MAX_DEPTH: usize = 4;
/// The parameters that an equation is solved for, in search of a monotone form.
const MAX_SOLVED_FOR: usize = 2;

/// A function that is analytic on the interval and has the same roots.
struct Form {
    slope: Expr,
    /// Whether its sign is the opposite one.
    is_turned: bool,
    /// The subject of a sentence.
    words: Prose,
}

struct Roots<'a, 'f> {
    function: &'a Expr,
    span: &'a Span,
    place: Condition,
    ends: [Option<End>; 2],
    facts: &'a mut Facts<'f>,
    depth: usize,
    /// Where the want of a form or of monotonicity may end.
    turns: Vec<Expr>,
}

pub(super) fn roots(function: &Expr, span: &Span, facts: &mut Facts<'_>) -> Tally {
    within(function, span, facts, 0)
}

fn within(function: &Expr, span: &Span, facts: &mut Facts<'_>, depth: usize) -> Tally {
    let (mark, place) = (facts.wishes.len(), span.condition());
    let ends = ends(function, span, facts);
    let tally = Roots { function, span, place, ends, facts, depth, turns: Vec::new() }.count(mark);
    if tally.range.is_exact() {
        facts.wishes.truncate(mark);
    }
    tally
}

impl Roots<'_, '_> {
    /// `mark` is the number of wishes before this interval's.
    fn count(&mut self, mark: usize) -> Tally {
        let (name, terms) = (&self.span.name, coefficients(self.function, &self.span.unknown()));
        let is_not_zero = self.ends.iter().any(Option::is_some);
        if !is_not_zero && self.facts.has_sign(&self.place, self.function, Ordering::Equal) {
            let words = prose!["It is zero ", self.span.words(), "."];
            return Tally::because(Range::exactly(ENDLESS), words);
        }
        let own = Form {
            slope: tidy(&self.function.derivative(name)),
            is_turned: false,
            words: prose!["It"],
        };
        let mut best = self.by_change_of_sign();
        if let Some(tally) = self.if_monotone(&own) {
            return tally;
        }
        let mut forms = if terms.is_none() { self.forms() } else { Vec::new() };
        if let Some(tally) = forms.iter().find_map(|form| self.if_monotone(form)) {
            return tally;
        }
        forms.insert(0, own);
        if let Some(tally) = self.if_one_signed().or_else(|| self.if_crossing_one_way(&forms[0])) {
            return tally;
        }
        if let Some(terms) = &terms {
            best = best.meet(self.as_polynomial(terms, is_not_zero));
        }
        for form in &forms {
            if best.range.most > 2 {
                best = best.meet(self.if_convex(form));
            }
        }
        if !best.range.is_exact() && self.depth < MAX_DEPTH {
            best = best.meet(self.by_cutting(&forms));
        }
        let is_stuck = |facts: &Facts<'_>| facts.wishes.len() == mark;
        for form in &forms {
            if best.range.most == ENDLESS && self.depth < MAX_DEPTH && is_stuck(self.facts) {
                best = best.meet(self.by_rolle(form));
            }
        }
        if !best.range.is_exact() && best.range.least < 2 {
            best = best.meet(self.by_landmarks());
        }
        best
    }

    fn signs(&self) -> [Option<Ordering>; 2] {
        self.ends.each_ref().map(|end| end.as_ref().map(|end| end.sign))
    }

    fn changes_sign(&self) -> Option<bool> {
        let [low, high] = self.signs();
        Some(low? != high?)
    }

    /// What was found, then the signs at the ends if they matter, then the count.
    fn concluding(&self, finding: Prose, uses_ends: bool, range: Range) -> Tally {
        let ends = Prose::join(self.ends.iter().flatten().map(|end| end.words.clone()), ", and ");
        let ends = if uses_ends { prose!["The function itself is ", ends, ". "] } else { prose![] };
        Tally::because(
            range,
            prose![finding, ends, format!("So it has {} there.", range.of("root"))],
        )
    }

    /// Bolzano: a continuous function that takes both signs on an interval has a root.
    fn by_change_of_sign(&self) -> Tally {
        if self.changes_sign() != Some(true) {
            return Tally::new(Range::ANY);
        }
        let finding = prose!["It is continuous ", self.span.words(), ". "];
        self.concluding(finding, true, Range { least: 1, most: ENDLESS })
    }

    /// The same on both sides of a simple place at which the sign is not that of the ends.
    fn by_landmarks(&mut self) -> Tally {
        let (Some(false), [Some(sign), _]) = (self.changes_sign(), self.signs()) else {
            return Tally::new(Range::ANY);
        };
        let (name, two) = (&self.span.name, Expr::integer(2));
        let middle = self.span.ends[0].iter().zip(&self.span.ends[1]).map(|(a, b)| (a + b) / &two);
        let parameters = self.function.names().into_iter().filter(|other| other != name);
        for place in middle.chain([Expr::integer(1)]).chain(parameters.map(Expr::name)) {
            let value = at(self.function, name, &place);
            if self.facts.has_sign(&Condition::True, &value, sign.reverse())
                && self
                    .facts
                    .follows(&Condition::True, &self.place.bind(&[(name.clone(), place.clone())]))
            {
                let there = prose![", and ", sign_word(sign.reverse()), " at ", place, ". "];
                let finding = prose!["It is continuous ", self.span.words(), there];
                return self.concluding(finding, true, Range { least: 2, most: ENDLESS });
            }
        }
        Tally::new(Range::ANY)
    }

    fn if_one_signed(&mut self) -> Option<Tally> {
        let sign = self.signs().into_iter().flatten().next();
        let sign = sign.filter(|_| self.changes_sign() != Some(true))?;
        let words = prose!["It is ", sign_word(sign), " ", self.span.words(), "."];
        (self.facts.has_sign(&self.place, self.function, sign))
            .then(|| Tally::because(Range::exactly(0), words))
    }

    /// If every root is crossed towards one sign, there is at most one: between two, the function would
    /// have to cross back. It has one exactly if it starts with the other sign and ends with that one.
    fn crossing_towards(&self, sign: Ordering, finding: Prose) -> Tally {
        let range = match self.signs() {
            [low, high] if low == Some(sign) || high == Some(sign.reverse()) => Range::exactly(0),
            [Some(_), Some(_)] => Range::exactly(1),
            _ => Range::up_to(1),
        };
        self.concluding(finding, range.is_exact(), range)
    }

    fn if_monotone(&mut self, form: &Form) -> Option<Tally> {
        let sign = self.facts.sign_on(&self.place, &form.slope)?;
        let trend = if sign.is_gt() { " rises " } else { " falls " };
        let finding = prose![
            form.words.clone(),
            trend,
            self.span.words(),
            ", with the slope ",
            &form.slope,
            ". "
        ];
        Some(self.crossing_towards(if form.is_turned { sign.reverse() } else { sign }, finding))
    }

    fn if_crossing_one_way(&mut self, own: &Form) -> Option<Tally> {
        let at_roots = Condition::all([self.place.clone(), is(self.function, Relation::Eq)]);
        let sign = match self.signs() {
            [Some(low), _] => Some(low.reverse()),
            [_, high] => high,
        };
        let sign = match sign {
            _ if self.changes_sign() == Some(false) => None,
            Some(sign) => self.facts.has_sign(&at_roots, &own.slope, sign).then_some(sign),
            None => self.facts.sign_on(&at_roots, &own.slope),
        }?;
        let slope = prose!["its slope ", &own.slope, " is ", sign_word(sign)];
        let finding =
            prose!["At every root ", self.span.words(), ", ", slope, ", so two are impossible. "];
        Some(self.crossing_towards(sign, finding))
    }

    /// The equation solved for an atom, with its function undone, or for a parameter.
    fn forms(&mut self) -> Vec<Form> {
        let name = &self.span.name;
        let parameters =
            self.function.names().into_iter().filter(|other| other != name).map(Expr::name);
        let parameters = parameters.filter(|it| linear(self.function, it).is_some());
        let mut forms = Vec::new();
        for part in atoms(self.function, name).into_iter().chain(parameters.take(MAX_SOLVED_FOR)) {
            let Some([rest, factor]) = linear(self.function, &part) else { continue };
            let Some(sign) = self.facts.sign_on(&self.place, &factor) else {
                self.turns.extend(zeros(&factor, name));
                continue;
            };
            let value = tidy(&(-&rest / &factor));
            let gap = match undone(&part, &value) {
                Some(undone) if !matches!(part.node(), Node::Call(Func::Ln, _)) => {
                    if !self.facts.has_sign(&self.place, &value, Ordering::Greater) {
                        self.turns.extend(zeros(&rest, name));
                        continue;
                    }
                    // The proviso, a positive base, is part of being analytic.
                    undone.gap
                }
                _ => &part - &value,
            };
            let words = prose!["It has the roots of ", &gap, ", which"];
            forms.push(Form { slope: tidy(&gap.derivative(name)), is_turned: sign.is_lt(), words });
        }
        forms
    }

    /// With multiplicity, the roots are odd in number exactly if the signs at the ends differ.
    fn with_multiplicity(&self, most: usize, finding: Prose) -> Tally {
        let range = match self.changes_sign() {
            Some(is_odd) if most > 0 => {
                Range { least: is_odd.into(), most: most - usize::from((most % 2 == 1) != is_odd) }
            }
            _ => Range::up_to(most),
        };
        self.concluding(finding, range != Range::up_to(most), range)
    }

    fn as_polynomial(&mut self, terms: &[Expr], is_not_zero: bool) -> Tally {
        let is_some_term =
            |term: &Expr| self.facts.follows(&Condition::True, &is(term, Relation::Ne));
        if !is_not_zero && !terms.iter().any(is_some_term) {
            return Tally::new(Range::ANY);
        }
        let degree = terms.len().saturating_sub(1);
        let finding = prose![
            format!("It is a polynomial of degree at most {degree} "),
            self.span.words(),
            ". "
        ];
        let mut best = self.with_multiplicity(degree, finding);
        if !best.range.is_exact()
            && let Some((most, words)) = descartes(terms, self.span, self.facts)
        {
            let finding = prose![
                words,
                ", which by Descartes' rule bounds its roots ",
                self.span.words(),
                ". "
            ];
            best = best.meet(self.with_multiplicity(most, finding));
        }
        match (degree > 2 && !best.range.is_exact()).then(|| sturm(terms, self.span, self.facts)) {
            Some(Some(tally)) => tally,
            _ => best,
        }
    }

    /// Rolle: a function whose second derivative is never zero has at most two roots, with multiplicity.
    fn if_convex(&mut self, form: &Form) -> Tally {
        let bend = tidy(&form.slope.derivative(&self.span.name));
        let Some(sign) = self.facts.sign_on(&self.place, &bend) else {
            return Tally::new(Range::ANY);
        };
        let shape = if sign.is_gt() { " is convex " } else { " is concave " };
        let reason = prose![", with the second derivative ", bend, ". "];
        let finding = prose![form.words.clone(), shape, self.span.words(), reason];
        // A convex function that is negative at both ends is so between them.
        match self.signs() == [Some(if form.is_turned { sign } else { sign.reverse() }); 2] {
            true => self.concluding(finding, true, Range::exactly(0)),
            false => self.with_multiplicity(2, finding),
        }
    }

    /// Rolle: between two roots lies one of the slope.
    fn by_rolle(&mut self, form: &Form) -> Tally {
        let mut turns = Tally::new(Range::exactly(0));
        let [top, _] = factors(&form.slope);
        for factor in top {
            if !self.facts.follows(&self.place, &is(&factor, Relation::Ne)) {
                let tally = within(&factor, self.span, self.facts, self.depth + 2);
                turns = turns.plus(tally.under(prose!["Consider its factor ", &factor, "."]));
            }
        }
        let range = Range::up_to(turns.range.most.saturating_add(1));
        let count = format!(". By Rolle's theorem it has {} ", range.of("root"));
        let words = prose![
            form.words.clone(),
            " has the slope ",
            &form.slope,
            count,
            self.span.words(),
            "."
        ];
        Tally { range, ..turns.under(words) }
    }

    /// The roots below, at and above a place where a form may turn.
    fn by_cutting(&mut self, forms: &[Form]) -> Tally {
        let name = &self.span.name;
        let mut places: Vec<Expr> =
            forms.iter().flat_map(|form| zeros(&form.slope, name)).collect();
        places.append(&mut self.turns);
        let Some(place) = self.span.first_inside(&places, self.facts) else {
            return Tally::new(Range::ANY);
        };
        let value = tidy(&at(self.function, name, &place));
        let there = match self.facts.sign(&value) {
            Some(Ordering::Equal) => {
                Tally::because(Range::exactly(1), prose!["It has a root at ", &place, "."])
            }
            Some(_) => Tally::new(Range::exactly(0)),
            None => Tally::because(Range::up_to(1), prose!["It may have a root at ", &place, "."]),
        };
        let [below, above] = self
            .span
            .cut(&place)
            .map(|part| within(self.function, &part, self.facts, self.depth + 1));
        below.plus(there).plus(above)
    }
}
