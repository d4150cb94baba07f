//! A model's text together with what it inherits through `extends`.

use std::sync::Arc;

use crate::diagnostic::unknown;
use crate::model::{ModelSource, STEP};
use crate::resolver::Declared;
use crate::values::Entry;
use crate::{List, Map, Model, Resolver, Text, limits};

/// A model and its ancestors, oldest first. Inherited text is read anew in each model, so it
/// follows the definitions and the map of that model.
pub(crate) struct Lineage<'s>(pub(crate) Vec<&'s ModelSource>);

/// An entry of a mapping, as the youngest model that has its key writes it.
pub(crate) struct Member<'s, T> {
    pub(crate) key: &'s Text,
    pub(crate) value: &'s T,
    pub(crate) is_inherited: bool,
}

impl<'s> Lineage<'s> {
    pub(crate) fn own(&self) -> &'s ModelSource {
        self.0[self.0.len() - 1]
    }

    /// The names of a list, oldest first. A model may repeat those that it inherits.
    pub(crate) fn names(&self, list: fn(&ModelSource) -> &List<Text>) -> Vec<&'s Text> {
        let mut names: Vec<&Text> = Vec::new();
        for source in &self.0 {
            let inherited = names.clone();
            let is_new = |name: &&Text| inherited.iter().all(|old| old.as_str() != name.as_str());
            names.extend(list(source).iter().filter(is_new));
        }
        names
    }

    pub(crate) fn members<T>(
        &self,
        mapping: fn(&ModelSource) -> Option<&Map<T>>,
    ) -> Vec<Member<'s, T>> {
        let mut members: Vec<Member<'_, T>> = Vec::new();
        for (generation, source) in self.0.iter().enumerate() {
            let inherited = members.len();
            for (key, value) in mapping(source).into_iter().flat_map(|entries| entries.iter()) {
                let member = Member { key, value, is_inherited: generation + 1 < self.0.len() };
                match members[..inherited].iter().position(|old| old.key.as_str() == key.as_str()) {
                    Some(position) => members[position] = member,
                    None => members.push(member),
                }
            }
        }
        members
    }

    /// The members as one mapping, which stands where the youngest part does.
    pub(crate) fn merged<T: Clone>(&self, mapping: fn(&ModelSource) -> Option<&Map<T>>) -> Map<T> {
        let span = self.0.iter().rev().find_map(|source| mapping(source)).map(Map::span);
        let members = self.members(mapping).into_iter();
        let entries = members.map(|member| (member.key.clone(), member.value.clone()));
        Map::new(entries.collect(), span.unwrap_or_default())
    }
}

/// Resolves each model after its parent. One whose parent has errors is left out, as it would
/// only repeat them.
pub(crate) fn resolve_models(
    entries: &Map<Entry<ModelSource>>,
    resolver: &mut Resolver<'_>,
) -> (Option<Vec<Arc<Model>>>, Declared<Arc<Model>>) {
    let mut parents = entries.iter().filter_map(|(_, entry)| entry.as_ref()?.extends.as_ref());
    let extra = parents.nth(limits::EXTENSIONS);
    if let Some(extra) = extra {
        let message =
            format!("too many models extend another: the limit is {}", limits::EXTENSIONS);
        resolver.error(extra.span(), message);
    }
    let mut lines: Vec<Vec<usize>> = (0..if extra.is_some() { 0 } else { entries.len() })
        .filter_map(|index| ancestry(entries, index, resolver))
        .collect();
    lines.sort_by_key(Vec::len);
    let mut models: Vec<Option<Arc<Model>>> = vec![None; entries.len()];
    let mut is_sound = vec![false; entries.len()];
    for line in lines {
        let (index, parent) = (line[0], line.get(1).copied());
        let sources = line.iter().rev().map(|&member| entries[member].1.as_ref());
        let sources: Option<Vec<&ModelSource>> = sources.collect();
        let Some(sources) = sources.filter(|_| parent.is_none_or(|parent| is_sound[parent])) else {
            continue;
        };
        let (id, errors) = (&entries[index].0, resolver.diagnostics.len());
        resolver.here = id.span();
        let model = Lineage(sources).resolve(id, resolver);
        let parent = parent.and_then(|parent| models[parent].as_ref());
        if let Some((model, parent)) = model.as_ref().zip(parent)
            && parent.is_forced()
            && model.step().is_none()
        {
            let message =
                format!("`{STEP}` is the step in `{}`, so it cannot be declared", parent.id);
            resolver.error(id.span(), message);
        }
        is_sound[index] = model.is_some() && resolver.diagnostics.len() == errors;
        models[index] = model.map(Arc::new);
    }
    let declared = entries.iter().map(|(id, _)| id.to_string()).zip(models.clone()).collect();
    (models.into_iter().collect(), declared)
}

/// The positions of a model and its ancestors, youngest first.
fn ancestry(
    entries: &Map<Entry<ModelSource>>,
    index: usize,
    resolver: &mut Resolver<'_>,
) -> Option<Vec<usize>> {
    let mut line = vec![index];
    while let Some(name) = &entries[line[line.len() - 1]].1.as_ref()?.extends {
        let Some(parent) = entries.iter().position(|(id, _)| id.as_str() == name.as_str()) else {
            let known: Vec<&str> =
                entries.iter().map(|(id, _)| id.as_str()).take(limits::NAMES).collect();
            return resolver.fail(name.span(), unknown("model", name, &known));
        };
        // A circle is reported once, by its first member.
        if parent == index && line.iter().all(|&member| member >= index) {
            let ids = line.iter().chain([&index]).map(|&member| entries[member].0.as_str());
            let circle = ids.collect::<Vec<_>>().join(" extends ");
            return resolver.fail(name.span(), format!("circular models: {circle}"));
        } else if line.contains(&parent) {
            return None;
        }
        line.push(parent);
    }
    Some(line)
}
