//! Tests that need no oracle: equal statements get equal verdicts, and contrary ones do not.

mod agreement;
mod change;
mod contrary;
mod pricing;
mod printed;
mod rewrite;
#[cfg(test)]
mod tests;
mod way;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use corrigenda::Bar;
use corrigenda_audit::{Finding, Progress, Verdict};
use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use serde_json::json;

use super::case::{self, Case};
use super::document::{self, load};
use super::miss::report_miss;
use super::{Part, Selection, Size, audit, chosen, seeded};
use crate::{Outcome, papers};
use agreement::{Agreement, Pairing, Restating};
use contrary::Contrary;
use rewrite::{Obstacle, restated};
pub(super) use way::Way;

/// Beside the bundled papers, every paper file in these folders is restated.
const FOLDERS: [&str; 3] = ["examples", "crates/audit/tests/audit", "crates/audit/tests/faults"];

pub(super) fn run(size: Size, selection: &Selection) -> Outcome<Agreement> {
    let mut cases = corpus()?;
    cases.retain(|case| !selected(case, selection).is_empty());
    cases.sort_by_cached_key(|case| seeded(&case.name()).u64(..));
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    cases.retain(|case| {
        let count = counts.entry(case::kind(&case.claims()[0]).0.to_owned()).or_default();
        *count += 1;
        *count <= size.cases_a_kind
    });

    let bar = Bar::new("restatements");
    bar.expect(cases.len());
    let examine = |case: &Case| {
        let mut ways = Way::value_variants().to_vec();
        ways.retain(|&way| selection.has_way(way));
        seeded(&case.name()).shuffle(&mut ways);
        ways.truncate(size.ways_a_case);
        let agreement =
            examine(case, &ways, selection).map_err(|e| format!("{}: {e}", case.name()));
        bar.advance(&case.name());
        agreement
    };
    // An audit waits for work in rayon's global pool, so it must not run in that pool itself.
    let pool = ThreadPoolBuilder::new().build()?;
    let each: Vec<_> = pool.install(|| cases.par_iter().with_max_len(1).map(examine).collect());
    each.into_iter().try_fold(Agreement::default(), |all, one| Ok(all.merged(one?)))
}

fn corpus() -> Outcome<Vec<Case>> {
    let mut files = papers::files()?;
    for folder in FOLDERS {
        files.extend(paper_files(Path::new(folder))?);
    }
    let mut cases = Vec::new();
    for file in files {
        let mut paper = document::read(&file).map_err(|e| format!("{}: {e}", file.display()))?;
        // The ids of test files are not unique, but their places are.
        if !file.starts_with("papers") {
            let folder = file.parent().and_then(Path::file_name).unwrap_or_default();
            let stem = file.file_stem().unwrap_or_default();
            paper["id"] = json!(format!("{}-{}", folder.display(), stem.display()));
        }
        cases.extend(case::split(&paper).into_iter().filter(is_restatable));
    }
    Ok(cases)
}

/// The ways know neither lags nor later steps, nor the kinds that speak of all of them.
fn is_restatable(case: &Case) -> bool {
    case.statements().all(|statement| {
        let (model, (kind, body)) = (case.model(statement), case::kind(statement));
        let text = format!("{model}{body}").replace(' ', "");
        let mut states =
            model["state"].as_array().into_iter().flatten().filter_map(|it| it.as_str());
        let is_indexed = |name: &str| {
            let places =
                text.match_indices(name).map(|(at, _)| (&text[..at], &text[at + name.len()..]));
            let mut words = places.filter(|(before, _)| !before.ends_with(char::is_alphanumeric));
            words.any(|(_, after)| after.starts_with("(n") || after.starts_with("[n"))
        };
        let is_of_a_state =
            |rest: &str| rest.split(')').next().is_some_and(corrigenda_expr::is_name);
        !["global", "solution"].contains(&kind)
            && !states.any(is_indexed)
            && text.split("next(").skip(1).all(is_of_a_state)
    })
}

fn paper_files(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(paper_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "yaml") {
            files.push(path);
        }
    }
    Ok(files)
}

fn selected(case: &Case, selection: &Selection) -> Vec<usize> {
    chosen(&case.document, selection).into_iter().filter(|&at| at < case.size).collect()
}

/// No solver is asked: it could change a verdict's strength, but must not change the verdict.
fn findings(case: &Case, chosen: &[usize]) -> Outcome<Vec<Finding>> {
    let audits = audit(&load(&case.document)?, chosen, &None);
    Ok(audits.into_iter().map(|claim| claim.finding).collect())
}

fn examine(case: &Case, ways: &[Way], selection: &Selection) -> Outcome<Agreement> {
    let chosen = selected(case, selection);
    let originals = chosen.iter().zip(findings(&case.as_written(), &chosen)?);
    let mut originals: Vec<_> =
        originals.map(|(&at, found)| Original::new(case, at, found)).collect();
    let mut agreement = Agreement::default();
    for &way in ways {
        let new = match restated(case, way) {
            Ok(new) => Some(new),
            Err(Obstacle::Inexpressible) => None,
            Err(Obstacle::UnknownKey(key)) => return Err(format!("cannot restate `{key}`").into()),
        };
        let mut changed = Vec::new();
        for original in &mut originals {
            let substance = |case: &Case| case.substance(&case.claims()[original.at]);
            match &new {
                None => agreement.restated(way, original.kind(), Restating::Inexpressible),
                Some(new) if substance(new) == substance(case) => {
                    agreement.restated(way, original.kind(), Restating::Unchanged);
                }
                Some(_) => changed.push(original),
            }
        }
        let Some(new) = new.filter(|_| !changed.is_empty()) else { continue };
        let positions: Vec<usize> = changed.iter().map(|original| original.at).collect();
        let found = findings(&new, &positions).map_err(|e| format!("{}: {e}", way.name()))?;
        for (original, finding) in changed.into_iter().zip(found) {
            let result = original.compare(way, &new, &finding)?;
            agreement.restated(way, original.kind(), result);
        }
    }
    for original in originals.iter().filter(|_| selection.has_part(Part::Contraries)) {
        agreement.paired(original.kind(), original.pair()?);
    }
    Ok(agreement)
}

/// A claim as it is written.
struct Original<'a> {
    case: &'a Case,
    at: usize,
    finding: Finding,
    /// Its own verdict; if that is undecided, the expected one or the first that a restatement got.
    verdict: Option<Verdict>,
}

impl<'a> Original<'a> {
    fn new(case: &'a Case, at: usize, finding: Finding) -> Self {
        let expected = serde_json::from_value(case.claims()[at]["expect"].clone()).ok();
        let verdict =
            [finding.verdict].into_iter().chain(expected).find(|v| *v != Verdict::Undecided);
        Self { case, at, finding, verdict }
    }

    fn kind(&self) -> &'a str {
        case::kind(&self.case.claims()[self.at]).0
    }

    fn compare(&mut self, way: Way, new: &Case, finding: &Finding) -> Outcome<Restating> {
        let was_open = self.finding.verdict == Verdict::Undecided;
        let result = match finding.verdict {
            Verdict::Undecided if was_open => Restating::Open,
            Verdict::Undecided => Restating::Lost,
            verdict if *self.verdict.get_or_insert(verdict) != verdict => Restating::Turned,
            _ if was_open => Restating::Gained,
            _ => Restating::Kept,
        };
        if !matches!(result, Restating::Kept | Restating::Open) {
            let mut new = new.clone();
            new.document["claims"][self.at]["expect"] = json!(self.verdict);
            self.report(&format!("{result:?}"), &way.name(), &new, finding)?;
        }
        Ok(result)
    }

    fn pair(&self) -> Outcome<Pairing> {
        let Some(contrary) = Contrary::of(self.case, self.at) else {
            return Ok(Pairing::Inexpressible);
        };
        let finding = findings(&contrary.case, &[self.at])?.swap_remove(0);
        Ok(if [self.finding.verdict, finding.verdict].contains(&Verdict::Undecided) {
            Pairing::Open
        } else if contrary.clashes(self.finding.verdict, finding.verdict) {
            self.report("Clashing", "contrary", &contrary.case, &finding)?;
            Pairing::Clashing
        } else {
            Pairing::Consistent
        })
    }

    fn report(&self, fault: &str, label: &str, other: &Case, finding: &Finding) -> Outcome {
        let claim = &self.case.claims()[self.at];
        let [before, after] =
            [&self.finding, finding].map(|f| format!("{}. {}", f.verdict, f.summary));
        let note = format!(
            "{fault}: {} {}\nAs written: {before}\nHere: {after}",
            self.kind(),
            claim["id"]
        );
        report_miss(&format!("{}--{label}", case::name(&self.case.document, claim)), other, &note)
    }
}
