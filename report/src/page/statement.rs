//! Statements typeset with their definitions, alone or set against each other.

use corrigenda_audit::Prose;
use serde::Serialize;

use crate::definitions::{Definition, equation, used_by};
use crate::math::{Html, compare, typeset};

#[derive(Serialize)]
pub(super) struct Statement {
    text: Html,
    definitions: Vec<Html>,
}

/// Two statements with their differences marked, each with the definitions that it alone uses.
pub(super) struct Contrast {
    pub(super) old: Statement,
    pub(super) new: Statement,
    pub(super) shared: Vec<Html>,
}

impl Statement {
    pub(super) fn of(prose: &Prose) -> Self {
        Self { text: typeset(prose), definitions: typeset_all(&used_by(prose)) }
    }
}

impl Contrast {
    pub(super) fn of(old: &Prose, new: &Prose) -> Self {
        let mut only_new = used_by(new);
        let (shared, only_old): (Vec<_>, Vec<_>) =
            used_by(old).into_iter().partition(|definition| only_new.contains(definition));
        only_new.retain(|definition| !shared.contains(definition));
        let [old, new] = compare(old, new);
        let mut old = Statement { text: old, definitions: typeset_all(&only_old) };
        let mut new = Statement { text: new, definitions: typeset_all(&only_new) };
        for (i, j) in counterparts(&only_old, &only_new) {
            [old.definitions[i], new.definitions[j]] =
                compare(&equation(&only_old[i]), &equation(&only_new[j]));
        }
        Self { old, new, shared: typeset_all(&shared) }
    }
}

fn typeset_all(definitions: &[Definition]) -> Vec<Html> {
    definitions.iter().map(|definition| typeset(&equation(definition))).collect()
}

/// Which new definition replaces which old one: `k2_fixed` replaces `k2`. Where the names give no
/// hint, and there are as many of each, they are paired in order.
fn counterparts(old: &[Definition], new: &[Definition]) -> Vec<(usize, usize)> {
    let by_name = new.iter().enumerate().filter_map(|(j, (name, _))| {
        let stems = old.iter().enumerate().filter(|(_, (stem, _))| name.starts_with(&**stem));
        stems.max_by_key(|(_, (stem, _))| stem.len()).map(|(i, _)| (i, j))
    });
    let by_name: Vec<_> = by_name.collect();
    if by_name.is_empty() && old.len() == new.len() {
        return (0..old.len()).map(|index| (index, index)).collect();
    }
    by_name
}
