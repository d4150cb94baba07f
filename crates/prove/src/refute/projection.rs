//! Why no value of a variable x meets the facts: an identity whose other polynomials lack x.
//!
//! With the signs that those have at the sample point, the identity is absurd. So one of them has
//! another sign, and the question has lost a variable. For polynomials of degree 1 and 2 in x the
//! identities here always suffice; for higher degrees they often do.

use corrigenda_certificate::{Assumed, Signs};
use dashu_ratio::RBig;

use super::attempt::Attempt;
use super::sample::Impasse;
use super::table::{Id, Identity, Table, members};
use crate::algebra::{Budget, Polynomial, TooLarge};

/// How often an attempt may cut an interval at a number. With parameters that need never end.
const MAX_CUTS: usize = 24;

pub(super) enum Move {
    Learn(Assumed, Identity),
    /// Goes into the cases of this polynomial's sign.
    Split(Id),
}

impl Attempt<'_> {
    /// The next move; an error if there is none.
    pub(super) fn project(&mut self, impasse: &Impasse) -> Result<Move, TooLarge> {
        for &id in &impasse.core {
            let simpler = match self.factored(id)? {
                None => self.without_leading_term(id, impasse.variable)?,
                found => found,
            };
            if let Some(identity) = simpler {
                let split = self.split_among(
                    members(&identity).into_iter().filter(|&other| other != id),
                    impasse,
                );
                return self.lemma_from(&[identity], impasse)?.or(split).ok_or(TooLarge);
            }
        }
        if let Some(&id) = impasse.core.iter().find(|&&id| self.knowledge.signs(id) == !Signs::ZERO)
        {
            return Ok(Move::Split(id));
        }
        let degree = |id: &Id| self.table[*id].degree_in(impasse.variable);
        let (lines, curves): (Vec<Id>, Vec<Id>) =
            impasse.core.iter().partition(|id| degree(id) == 1);
        let mut identities = Vec::new();
        if let ([], [first, .., last]) = (&curves[..], &lines[..]) {
            identities.push(self.expansion(*last, *first, None, impasse.variable)?);
        }
        identities.extend(self.expansions(&curves, &lines, impasse)?);
        if let Some(found) = self.lemma_from(&identities, impasse)? {
            return Ok(found);
        }
        self.project_curves(&curves, impasse)
    }

    /// Completes squares and divides curves by each other. Failing that, narrows the interval.
    fn project_curves(&mut self, curves: &[Id], impasse: &Impasse) -> Result<Move, TooLarge> {
        let (x, mut identities) = (impasse.variable, Vec::new());
        for (position, &curve) in curves.iter().enumerate() {
            if self.table[curve].degree_in(x) == 2 {
                let vertex = self.table.id(self.table[curve].derivative(x).primitive().1);
                identities.push(self.expansion(curve, vertex, None, x)?);
            }
            for &lower in &curves[..position] {
                identities.push(self.division(curve, lower, x)?);
            }
        }
        let [low, high] = self.bounds(impasse)?;
        let walls: Vec<Id> = low.iter().chain(&high).map(|(_, id)| *id).collect();
        let new: Vec<Id> =
            identities.iter().flat_map(members).filter(|id| !curves.contains(id)).collect();
        identities.extend(self.expansions(curves, &walls, impasse)?);
        if let Some(found) = self
            .lemma_from(&identities, impasse)?
            .or_else(|| self.split_among(new.into_iter(), impasse))
        {
            return Ok(found);
        }
        self.cuts += 1;
        let [low, high] = [&low, &high].map(|end| end.as_ref().map(|(value, _)| value));
        let cut =
            Polynomial::variable(x).sub(&Polynomial::constant(self.sample.between(low, high)));
        let cut = self.table.id(cut.primitive().1);
        self.split_among([cut].into_iter(), impasse)
            .filter(|_| self.cuts <= MAX_CUTS)
            .ok_or(TooLarge)
    }

    /// The tightest lower and upper bound that a linear fact puts on the variable.
    fn bounds(&mut self, impasse: &Impasse) -> Result<[Option<(RBig, Id)>; 2], TooLarge> {
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        for &id in
            impasse.facts.iter().filter(|&&id| self.table[id].degree_in(impasse.variable) == 1)
        {
            let image = self.sample.image(&self.table, id, self.budget)?;
            let [root] = image.roots() else { continue };
            for (side, found) in [(RBig::NEG_ONE, &mut lower), (RBig::ONE, &mut upper)] {
                let beside = crate::algebra::Real::exact(&root.value + side);
                if !self.knowledge.signs(id).includes(Signs::of(image.curve.sign_at(&beside))) {
                    found.push((root.value.clone(), id));
                }
            }
        }
        Ok([lower.into_iter().max(), upper.into_iter().min()])
    }

    /// The plainest of these that has the variable, and whose sign is not settled.
    fn split_among(&mut self, ids: impl Iterator<Item = Id>, impasse: &Impasse) -> Option<Move> {
        let is_open = |id: &Id| {
            self.knowledge.signs(*id).each().count() > 1
                && self.sample.level(&self.table, *id) == impasse.level
        };
        let open: Vec<Id> = ids.filter(is_open).collect();
        open.into_iter().min_by_key(|&id| self.table.complexity(id)).map(Move::Split)
    }

    /// From an identity that is absurd at the sample point, or else from one that rules out a sign.
    fn lemma_from(
        &mut self,
        identities: &[Identity],
        impasse: &Impasse,
    ) -> Result<Option<Move>, TooLarge> {
        let mut narrowing = None;
        for identity in identities {
            let (mut order, mut assumed, mut own) = (members(identity), Assumed::new(), Vec::new());
            order.sort_by_key(|&id| std::cmp::Reverse(self.table.complexity(id)));
            for &id in &order {
                let is_earlier = self.sample.level(&self.table, id) < impasse.level;
                let signs = if is_earlier {
                    self.sample.sign(&self.table, id, self.budget)?
                } else {
                    self.knowledge.signs(id)
                };
                own.extend((!is_earlier).then_some(id));
                assumed.insert(id, signs);
            }
            order.sort_by_key(|id| own.contains(id));
            let lemma = |assumed| {
                Table::weakest(identity, assumed, &order)
                    .map(|least| Move::Learn(least, identity.clone()))
            };
            if let found @ Some(_) = lemma(assumed.clone()) {
                return Ok(found);
            }
            let mut cases = own
                .iter()
                .flat_map(|&id| assumed[&id].each().map(move |sign| (id, Signs::of(sign))));
            narrowing = narrowing.or_else(|| {
                cases.find_map(|case| lemma(assumed.clone().into_iter().chain([case]).collect()))
            });
        }
        Ok(narrowing)
    }

    /// p = c·f₁·f₂·…, unless p has no factors.
    pub(super) fn factored(&mut self, id: Id) -> Result<Option<Identity>, TooLarge> {
        let (content, factors) = self.factoring.of(&self.table[id], self.budget)?;
        let repeated = |(factor, power): (Polynomial, u32)| {
            std::iter::repeat_n(self.table.id(factor), power as usize)
        };
        let mut identity = Identity::default();
        identity.add_term(content, factors.into_iter().flat_map(repeated).collect());
        identity.add_term(RBig::NEG_ONE, vec![id]);
        Ok(Some(identity).filter(|identity| identity.terms().len() > 0))
    }

    /// p = a·xᵈ + rest, if a is zero at the sample point.
    fn without_leading_term(&mut self, id: Id, x: usize) -> Result<Option<Identity>, TooLarge> {
        let coefficients = self.table[id].coefficients(x);
        let degree = coefficients.len() - 1;
        if self.sample.image(&self.table, id, self.budget)?.curve.degree() == degree {
            return Ok(None);
        }
        let mut leading = coefficients[degree].clone();
        for _ in 0..degree {
            leading = self.budget.mul(&leading, &Polynomial::variable(x))?;
        }
        let (mut identity, variable) =
            (Identity::default(), self.table.id(Polynomial::variable(x)));
        identity.add_term(RBig::NEG_ONE, vec![id]);
        self.table.add_term(&mut identity, &coefficients[degree], vec![variable; degree]);
        self.table.add_term(&mut identity, &self.table[id].clone().sub(&leading), Vec::new());
        Ok(Some(identity))
    }

    /// Each curve about each line, and between the first line and the last.
    fn expansions(
        &mut self,
        curves: &[Id],
        lines: &[Id],
        impasse: &Impasse,
    ) -> Result<Vec<Identity>, TooLarge> {
        let mut places: Vec<_> = lines.iter().map(|&line| (line, None)).collect();
        if let [first, .., last] = lines
            && first != last
        {
            places.push((*first, Some(*last)));
        }
        let pairs =
            curves.iter().flat_map(|curve| places.iter().map(move |place| (*curve, *place)));
        pairs
            .map(|(curve, (first, second))| self.expansion(curve, first, second, impasse.variable))
            .collect()
    }

    /// p in powers of k = a·x + b and l = c·x + d, which is 1 if there is no second line.
    ///
    /// With D = a·d - b·c we have D·x = d·k - b·l and D = a·l - c·k, so that
    /// Dⁿ·p = Σ pⱼ (d·k - b·l)ʲ (a·l - c·k)ⁿ⁻ʲ. This is Taylor's formula about one line, and
    /// Bernstein's between two. For a linear p it is the step of Fourier and Motzkin.
    fn expansion(
        &mut self,
        id: Id,
        first: Id,
        second: Option<Id>,
        x: usize,
    ) -> Result<Identity, TooLarge> {
        let one = || Polynomial::constant(RBig::ONE);
        let negated = |part: &Polynomial| part.scale(&RBig::NEG_ONE);
        let k = self.table[first].coefficients(x);
        let l = second.map_or_else(
            || vec![one(), Polynomial::default()],
            |line| self.table[line].coefficients(x),
        );
        let ([b, a], [d, c]) = (&k[..], &l[..]) else { return Err(TooLarge) };
        let determinant = self.budget.mul(a, d)?.sub(&self.budget.mul(b, c)?);
        let (top, bottom) = ([negated(b), d.clone()], [a.clone(), negated(c)]);
        // Horner's rule, on forms in k and l that are kept as their coefficients by the power of k.
        let mut coefficients = self.table[id].coefficients(x);
        let (mut form, mut power) = (Vec::from_iter(coefficients.pop()), vec![one()]);
        for coefficient in coefficients.iter().rev() {
            (form, power) =
                (convolved(&form, &top, self.budget)?, convolved(&power, &bottom, self.budget)?);
            for (sum, part) in form.iter_mut().zip(&power) {
                *sum = self.budget.mul(coefficient, part)?.add(std::mem::take(sum));
            }
        }
        let (mut identity, degree) = (Identity::default(), coefficients.len());
        self.subtract_multiple(&mut identity, &determinant, degree, id);
        for (count, coefficient) in form.iter().enumerate() {
            let others = second.into_iter().flat_map(|line| vec![line; degree - count]);
            self.table.add_term(
                &mut identity,
                coefficient,
                others.chain(vec![first; count]).collect(),
            );
        }
        Ok(identity)
    }

    /// aᵐ·p = q·g + r, where a is the leading coefficient of g, and r has a lower degree than g.
    fn division(&mut self, id: Id, divisor: Id, x: usize) -> Result<Identity, TooLarge> {
        let g = self.table[divisor].clone();
        let (degree, leading) = (g.degree_in(x), g.coefficients(x).pop().unwrap_or_default());
        let (mut quotient, mut rest, mut count) =
            (Polynomial::default(), self.table[id].clone(), 0);
        while rest.degree_in(x) >= degree {
            let mut term = rest.coefficients(x).pop().unwrap_or_default();
            for _ in degree..rest.degree_in(x) {
                term = self.budget.mul(&term, &Polynomial::variable(x))?;
            }
            rest = self.budget.mul(&rest, &leading)?.sub(&self.budget.mul(&term, &g)?);
            quotient = self.budget.mul(&quotient, &leading)?.add(term);
            count += 1;
        }
        let mut identity = Identity::default();
        self.subtract_multiple(&mut identity, &leading, count, id);
        self.table.add_term(&mut identity, &quotient, vec![divisor]);
        self.table.add_term(&mut identity, &rest, Vec::new());
        Ok(identity)
    }

    /// Subtracts `factor` to the power `count`, times a polynomial of the table.
    fn subtract_multiple(
        &mut self,
        identity: &mut Identity,
        factor: &Polynomial,
        count: usize,
        id: Id,
    ) {
        let (content, rest) = factor.primitive();
        let mut factors = if rest.as_constant().is_none() {
            vec![self.table.id(rest); count]
        } else {
            Vec::new()
        };
        factors.push(id);
        identity.add_term(-content.pow(count.cast_signed()), factors);
    }
}

/// The product of two polynomials in one more variable, each given by its coefficients.
fn convolved(
    a: &[Polynomial],
    b: &[Polynomial; 2],
    budget: &mut Budget,
) -> Result<Vec<Polynomial>, TooLarge> {
    let mut product = vec![Polynomial::default(); a.len() + 1];
    for (i, left) in a.iter().enumerate() {
        for (j, right) in b.iter().enumerate() {
            product[i + j] = budget.mul(left, right)?.add(std::mem::take(&mut product[i + j]));
        }
    }
    Ok(product)
}
