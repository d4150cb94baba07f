//! Reads the definitions, the map, the assumptions and the points of a model, each after the parts
//! that it uses.

use std::collections::{BTreeMap, BTreeSet};

use corrigenda_expr::{Condition, Expr, Name, Scope};

use crate::lineage::Lineage;
use crate::model::{Borrowed, STEP};
use crate::point::PointSource;
use crate::uses::Uses;
use crate::{Model, Names, Point, Resolver, Text, limits};

enum Role<'s> {
    Definition(&'s Text),
    /// The next value of a state, as one model of the lineage writes it.
    Image {
        text: &'s Text,
        generation: usize,
    },
    Assumption(&'s Text),
    Domain(&'s Text),
    Point(&'s PointSource),
}

struct Part<'s> {
    key: &'s Text,
    role: Role<'s>,
    uses: Uses,
    is_inherited: bool,
}

impl Part<'_> {
    fn label(&self) -> String {
        match self.role {
            Role::Definition(_) => self.key.to_string(),
            Role::Image { .. } => format!("the map of {}", self.key),
            Role::Assumption(_) => "`assume`".to_owned(),
            Role::Domain(_) => "`domain`".to_owned(),
            Role::Point(_) => format!("the point {}", self.key),
        }
    }
}

pub(crate) struct Assembly<'s> {
    parts: Vec<Part<'s>>,
    /// What each part that is read so far gave, if it is a formula.
    formulas: BTreeMap<usize, Expr>,
    /// The same for conditions.
    conditions: BTreeMap<usize, Condition>,
    /// The points that each part uses, also through definitions and other points.
    points: BTreeMap<usize, BTreeSet<Name>>,
}

impl<'s> Assembly<'s> {
    pub(crate) fn of(lineage: &Lineage<'s>) -> Self {
        let mut parts = Vec::new();
        let mut add = |key, role, uses, is_inherited| {
            parts.push(Part { key, role, uses, is_inherited });
        };
        for member in lineage.members(|source| Some(&source.define)) {
            let uses = Uses::default().formula(member.value);
            add(member.key, Role::Definition(member.value), uses, member.is_inherited);
        }
        for (generation, source) in lineage.0.iter().enumerate() {
            for (key, text) in source.map.iter() {
                add(key, Role::Image { text, generation }, Uses::default().formula(text), false);
            }
            if let Some(text) = &source.assume {
                add(text, Role::Assumption(text), Uses::default().condition(text), false);
            }
            if let Some(text) = &source.domain {
                add(text, Role::Domain(text), Uses::default().condition(text), false);
            }
        }
        for member in lineage.members(|source| Some(&source.points)) {
            add(member.key, Role::Point(member.value), member.value.uses(), member.is_inherited);
        }
        Self {
            parts,
            formulas: BTreeMap::new(),
            conditions: BTreeMap::new(),
            points: BTreeMap::new(),
        }
    }

    /// Fills `model`, which has its state and parameters. Zeros stand in for what is not read yet
    /// or has errors, so that the rest and the claims are still checked.
    pub(crate) fn fill(mut self, model: &mut Model, resolver: &mut Resolver<'_>) -> Option<()> {
        self.add_lags(model, resolver)?;
        self.drop_short_points(model);
        let zeros = vec![Expr::integer(0); model.state.len()];
        model.map =
            zeros[..model.written_state().len()].iter().cloned().chain(model.shifts()).collect();
        for part in &self.parts {
            let name: Name = part.key.as_str().into();
            match part.role {
                Role::Definition(_) => model.definitions.push((name, Expr::integer(0))),
                Role::Point(_) => model.points.push(Point::at(name, zeros.clone())),
                _ => {}
            }
        }
        let needs: Vec<BTreeSet<usize>> =
            self.parts.iter().map(|part| self.needs(part, model)).collect();
        let mut waiting: BTreeSet<usize> = (0..self.parts.len()).collect();
        while !waiting.is_empty() {
            let before = waiting.len();
            for index in waiting.clone() {
                if needs[index].is_disjoint(&waiting) {
                    self.read(index, &needs[index], model, resolver);
                    waiting.remove(&index);
                }
            }
            if waiting.len() == before {
                let circle = circle(&needs, &waiting);
                let labels: Vec<String> =
                    circle.iter().take(10).map(|&index| self.parts[index].label()).collect();
                let message = format!("circular definition: {}", labels.join(", "));
                resolver.error(self.parts[circle[0]].key.span(), message);
                waiting.retain(|index| !circle.contains(index));
            }
        }
        Some(())
    }

    /// Extends the state by the past values that the map uses. One that only a definition uses would
    /// add a multiplier 0 that the equation does not have.
    fn add_lags(&mut self, model: &mut Model, resolver: &mut Resolver<'_>) -> Option<()> {
        if model.step().is_none() || self.definition(STEP).is_some() {
            return Some(());
        }
        let mut pending: Vec<usize> =
            model.state.iter().filter_map(|state| self.image(state, usize::MAX)).collect();
        let (mut reached, mut depths) = (BTreeSet::new(), BTreeMap::new());
        while let Some(index) = pending.pop() {
            if !reached.insert(index) {
                continue;
            }
            let part = &self.parts[index];
            pending.extend(part.uses.names.iter().filter_map(|name| self.definition(name)));
            pending.extend(self.advanced(part, model).into_iter().map(|(_, image)| image));
            for (name, steps) in &part.uses.lags {
                let Some(of) = model.state.iter().position(|it| **it == **name) else { continue };
                let depth = depths.entry(of).or_insert(0);
                *depth = (*steps).max(*depth);
                if model.state.len() + depths.values().sum::<usize>() > limits::DIMENSION {
                    let message = format!(
                        "with `{name}(n-{steps})` there are too many state variables: each step \
                         back counts as one, and the limit is {}",
                        limits::DIMENSION
                    );
                    return resolver.fail(part.key.span(), message);
                }
            }
        }
        model.remember(&depths);
        // A formula of the parent that the map replaces may look further back.
        let mut indices = 0..;
        self.parts.retain(|part| {
            let is_reached = indices.next().is_some_and(|index| reached.contains(&index));
            is_reached
                || !matches!(part.role, Role::Image { .. })
                || forgotten(part, model).is_none()
        });
        Some(())
    }

    fn definition(&self, name: &str) -> Option<usize> {
        let is_it =
            |part: &Part<'_>| matches!(part.role, Role::Definition(_)) && **part.key == *name;
        self.parts.iter().position(is_it)
    }

    /// The states that `next` moves on in `part`, also within definitions, each with its formula.
    fn advanced(&self, part: &Part<'_>, model: &Model) -> Vec<(Name, usize)> {
        let (mut names, mut is_all) = (BTreeSet::new(), part.uses.advances_all);
        let mut pending: Vec<&str> = part.uses.advanced.iter().map(String::as_str).collect();
        while let Some(name) = pending.pop() {
            if let Some(index) = names.insert(name).then(|| self.definition(name)).flatten() {
                is_all |= self.parts[index].uses.uses_map();
                pending.extend(self.parts[index].uses.names.iter().map(String::as_str));
            }
        }
        is_all |= names.iter().any(|name| is_bare_function(name, model));
        let moved = model.state.iter().filter(|state| is_all || names.contains(&***state));
        moved.filter_map(|state| Some((state.clone(), self.next(part, state)?))).collect()
    }

    /// Leaves out each inherited point that lacks a coordinate, and what is inherited and uses one.
    fn drop_short_points(&mut self, model: &mut Model) {
        loop {
            let reason = |part: &Part<'_>| {
                let is_short = matches!(part.role, Role::Point(source)
                    if source.dimension().is_some_and(|dimension| dimension < model.written_state().len()));
                let own = is_short.then(|| format!(
                    "the inherited point `{}` has too few coordinates for the model `{}`: give it again under its `points`",
                    part.key, model.id
                ));
                let points = part.uses.points.iter().map(|name| model.dropped_points.get(name));
                let names = part.uses.names.iter().map(|name| model.dropped_names.get(name));
                let own = own.or_else(|| forgotten(part, model));
                own.or_else(|| points.chain(names).flatten().next().cloned())
            };
            let mut inherited = self.parts.iter().enumerate().filter(|(_, part)| part.is_inherited);
            let found = inherited.find_map(|(index, part)| Some((index, reason(part)?)));
            let Some((index, reason)) = found else { return };
            let part = self.parts.remove(index);
            let is_point = matches!(part.role, Role::Point(_));
            let dropped =
                if is_point { &mut model.dropped_points } else { &mut model.dropped_names };
            dropped.insert(part.key.to_string(), reason);
        }
    }

    /// The youngest formula for `state` that is older than the generation `before`.
    fn image(&self, state: &str, before: usize) -> Option<usize> {
        self.parts.iter().rposition(|part| {
            matches!(part.role, Role::Image { generation, .. } if generation < before)
                && part.key.as_str() == state
        })
    }

    /// What `next(state)` means in `part`. In a map it is the parent's formula, if there is one.
    fn next(&self, part: &Part<'_>, state: &str) -> Option<usize> {
        match part.role {
            Role::Image { generation, .. } => {
                self.image(state, generation).or_else(|| self.image(state, generation + 1))
            }
            _ => self.image(state, usize::MAX),
        }
    }

    fn needs(&self, part: &Part<'_>, model: &Model) -> BTreeSet<usize> {
        let uses = &part.uses;
        let is_implicit = matches!(part.role, Role::Point(source) if source.is_implicit());
        let is_used = |other: &Part<'_>| match other.role {
            Role::Definition(_) => uses.names.contains(other.key.as_str()),
            Role::Point(_) => uses.points.contains(other.key.as_str()),
            Role::Assumption(_) | Role::Domain(_) => is_implicit,
            Role::Image { .. } => false,
        };
        let mut needs: BTreeSet<usize> =
            (0..self.parts.len()).filter(|&index| is_used(&self.parts[index])).collect();
        needs.extend(self.advanced(part, model).into_iter().map(|(_, image)| image));
        if is_implicit
            || uses.is_linearised
            || uses.names.iter().any(|name| is_bare_function(name, model))
        {
            needs.extend(model.state.iter().filter_map(|state| self.image(state, usize::MAX)));
        }
        needs
    }

    fn read(
        &mut self,
        index: usize,
        needs: &BTreeSet<usize>,
        model: &mut Model,
        resolver: &mut Resolver<'_>,
    ) {
        let part = &self.parts[index];
        let mut points: BTreeSet<Name> =
            part.uses.points.iter().map(|name| name.as_str().into()).collect();
        let is_named =
            |used: &&usize| matches!(self.parts[**used].role, Role::Definition(_) | Role::Point(_));
        let through = needs.iter().filter(is_named).filter_map(|used| self.points.get(used));
        points.extend(through.flatten().cloned());
        let used = points.iter().filter_map(|name| model.point(name));
        let existence = Condition::all(used.map(|point| point.when.clone()));
        let (mut names, name) = (Names::within(model), Name::from(part.key.as_str()));
        match part.role {
            Role::Definition(text) => {
                names.allow_open_radii(true);
                let body = resolver.formula(text, &mut names).unwrap_or_else(|| Expr::integer(0));
                let size = names.derived_size().min(body.size());
                let points = points.iter().cloned().collect();
                model.borrowed.insert(name.clone(), Borrowed { points, size });
                model.definitions.retain(|(other, _)| *other != name);
                model.definitions.push((name, body));
            }
            Role::Image { text, .. } => {
                let image = |(state, image)| Some((state, self.formulas.get(&image)?.clone()));
                names.images = self.advanced(part, model).into_iter().filter_map(image).collect();
                let formula = resolver.formula(text, &mut names);
                if let Some(formula) = formula.and_then(|it| runnable(it, text, model, resolver)) {
                    let position = model.state.iter().position(|state| *state == name);
                    let is_youngest = self.image(&name, usize::MAX) == Some(index);
                    if let Some(position) = position.filter(|_| is_youngest) {
                        model.set_image(position, formula.clone());
                    }
                    self.formulas.insert(index, formula);
                }
                self.assume(index, existence, model);
            }
            Role::Assumption(text) | Role::Domain(text) => {
                let condition = resolver.condition(text, &mut names).unwrap_or_default();
                self.assume(index, Condition::all([condition, existence]), model);
            }
            Role::Point(source) => {
                let mut point = source.resolve(part.key, &model.space(), &names, resolver);
                if !points.is_empty() {
                    point.when = Condition::all([existence, point.when]);
                }
                if let Some(place) = model.points.iter_mut().find(|other| other.name == name) {
                    *place = point;
                }
            }
        }
        self.points.insert(index, points);
    }

    /// Adds what a part assumes. Assumptions on the state belong to the domain.
    fn assume(&mut self, index: usize, condition: Condition, model: &mut Model) {
        if condition == Condition::True {
            return;
        }
        self.conditions.insert(index, condition);
        let (domains, assumed): (Vec<_>, Vec<_>) = (self.conditions.iter())
            .partition(|(index, _)| matches!(self.parts[**index].role, Role::Domain(_)));
        let assumed = Condition::all(assumed.into_iter().map(|(_, condition)| condition.clone()));
        let (on_state, on_parameters): (Vec<_>, Vec<_>) = (assumed.into_conjuncts().into_iter())
            .partition(|part| part.names().iter().any(|name| model.state.contains(name)));
        let domains = domains.into_iter().map(|(_, condition)| condition.clone());
        model.assume = Condition::all(on_parameters);
        model.domain = model.with_past(Condition::all(on_state.into_iter().chain(domains)));
    }
}

/// Whether `name` is `trace` or `det` without its parentheses.
fn is_bare_function(name: &str, model: &Model) -> bool {
    let defined = model.definitions.iter().map(|(name, _)| name);
    matches!(name.to_lowercase().as_str(), "trace" | "det")
        && model.state.iter().chain(&model.parameters).chain(defined).all(|it| **it != *name)
}

/// Why a past value that `part` uses is not in the state, if one is not.
fn forgotten(part: &Part<'_>, model: &Model) -> Option<String> {
    let lags = part.uses.lags.iter();
    let mut of_state = lags.filter(|(name, _)| model.state.iter().any(|it| **it == **name));
    of_state.find_map(|(name, steps)| model.past(name, *steps).err())
}

/// The formula, if an orbit can be computed with it.
fn runnable(
    formula: Expr,
    text: &Text,
    model: &Model,
    resolver: &mut Resolver<'_>,
) -> Option<Expr> {
    let is_known = |name: &Name| {
        **name == *STEP || model.state.contains(name) || model.parameters.contains(name)
    };
    let stray = formula.names().into_iter().find(|name| !is_known(name));
    let stray =
        stray.map(|name| format!("the map cannot use `{name}`, which varies along a family"));
    match stray.or_else(|| formula.excess(0)) {
        Some(message) => resolver.fail(text.span(), message),
        None => Some(formula),
    }
}

/// Parts that need each other in a circle, in the file's order. Each waiting part needs another.
fn circle(needs: &[BTreeSet<usize>], waiting: &BTreeSet<usize>) -> Vec<usize> {
    let mut path: Vec<usize> = waiting.first().copied().into_iter().collect();
    while let Some(&next) = path.last().and_then(|&last| needs[last].intersection(waiting).next()) {
        if let Some(start) = path.iter().position(|&index| index == next) {
            path.drain(..start);
            break;
        }
        path.push(next);
    }
    path.sort_unstable();
    path
}
