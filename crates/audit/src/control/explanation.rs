//! A reconstruction in words: what was assumed, what else would do, and how sure it is.

use corrigenda_control::{Allowed, CONVINCING, Explanation, Reconstruction};

use super::listed;
use super::printed::beside;
use super::study::Study;
use crate::digits::{decimals, shown, tuple};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// Like `about once in 20000`, to one digit.
pub(crate) fn odds(chance: f64) -> String {
    if chance > 0.5 {
        "more often than not".to_owned()
    } else {
        format!("about once in {}", roughly(1.0 / chance))
    }
}

/// A count to one significant digit.
pub(crate) fn roughly(count: f64) -> String {
    let rounded: f64 = format!("{count:.0e}").parse().unwrap_or(count);
    let named = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")]
        .into_iter()
        .find(|(size, _)| rounded >= *size);
    match named {
        Some((size, name)) if rounded < 1e15 => format!("{} {name}", (rounded / size).round()),
        Some(_) => shown(rounded),
        None => rounded.to_string(),
    }
}

/// Everything that bears on the simplest explanation; nothing if none was found.
pub(crate) fn evidence(study: &Study) -> Vec<Evidence> {
    let Some((found, best)) =
        study.reconstruction.as_ref().and_then(|found| Some((found, found.explanations.first()?)))
    else {
        return Vec::new();
    };
    let mut evidence = vec![rows(study, best), weight(study, found, best)];
    evidence.extend((!found.allowed.is_empty()).then(|| ranges(study, found, best)));
    evidence.push(rivals(study, &found.explanations[1..]));
    evidence
}

fn rows(study: &Study, best: &Explanation) -> Evidence {
    let row = |at: usize| {
        let (levels, printed) = &study.rows[at];
        let standing = if best.explained[at] { "matches" } else { "does not match" };
        [
            tuple(levels),
            printed.to_string(),
            beside(best.computed[at], printed),
            standing.to_owned(),
        ]
        .map(Prose::from)
        .to_vec()
    };
    Evidence::Table {
        title: "The printed objectives under the simplest explanation".to_owned(),
        header: vec![
            listed(&study.source.controls),
            "Printed".to_owned(),
            "Computed".to_owned(),
            "Result".to_owned(),
        ],
        rows: (0..study.rows.len()).map(row).collect(),
    }
}

fn weight(study: &Study, found: &Reconstruction, best: &Explanation) -> Evidence {
    let assumed = study.departures(best, true);
    let optimum = if best.explains_optimum { ", the optimum among them" } else { "" };
    let numbers = if found.numbers == 1 {
        "1 number".to_owned()
    } else {
        format!("{} numbers", found.numbers)
    };
    let spent = format!(
        "{} digits; about {} explanations are as simple",
        decimals(best.as_simple.log10(), 1),
        roughly(best.as_simple)
    );
    let luck = format!(
        "{}; an explanation counts from once in {}",
        odds(best.chance),
        roughly(1.0 / CONVINCING)
    );
    let items = [
        ("Assumptions", if assumed.is_empty() { "none".to_owned() } else { assumed }),
        ("Digits explained", format!("{} in {numbers}{optimum}", found.digits)),
        ("Freedom spent", spent),
        ("A match by luck", luck),
    ];
    Evidence::Facts {
        title: "The weight of the evidence".to_owned(),
        items: items.map(|(label, text)| (label.to_owned(), text.into())).to_vec(),
    }
}

fn ranges(study: &Study, found: &Reconstruction, best: &Explanation) -> Evidence {
    let row = |(allowed, (name, value)): (&Allowed, &(_, _))| {
        let unstated = study.source.unstated.iter().find(|unstated| unstated.name == allowed.name);
        let searched = unstated.map(|unstated| span(unstated.range[0], unstated.range[1]));
        vec![
            prose![format!("{name}")],
            format!("{value}").into(),
            span(allowed.least, allowed.most).into(),
            searched.unwrap_or_default().into(),
        ]
    };
    Evidence::Table {
        title: "How far each value can move, at least, with the others refitted".to_owned(),
        header: ["Name", "Simplest value", "The rows allow", "Searched"]
            .map(str::to_owned)
            .to_vec(),
        rows: found.allowed.iter().zip(&best.values).map(row).collect(),
    }
}

/// A range, with as many decimals as give its width two digits.
pub(crate) fn span(least: f64, most: f64) -> String {
    if least == most {
        return format!("{} only", shown(least));
    }
    let places = (1.0 - (most - least).log10().floor()).clamp(0.0, 300.0) as usize;
    let end = |value: f64| {
        // An end of few digits is a stated one, and rounding would move it.
        if format!("{value:.3e}").parse() == Ok(value) {
            return shown(value);
        }
        decimals(value, places)
            .parse::<f64>()
            .map_or_else(|_| shown(value), |value| value.to_string())
    };
    format!("{} to {}", end(least), end(most))
}

fn rivals(study: &Study, rivals: &[Explanation]) -> Evidence {
    if rivals.is_empty() {
        return Evidence::Note {
            text: "The search met no other explanation that is nearly as simple.".into(),
        };
    }
    let row = |rival: &Explanation| {
        let matched = rival.explained.iter().filter(|explained| **explained).count();
        let cells = [
            study.departures(rival, true),
            format!("{matched} of {}", rival.explained.len()),
            decimals(rival.as_simple.log10(), 1),
        ];
        cells.map(Prose::from).to_vec()
    };
    Evidence::Table {
        title: "Rival explanations".to_owned(),
        header: ["Assumptions", "Rows matched", "Digits spent"].map(str::to_owned).to_vec(),
        rows: rivals.iter().map(row).collect(),
    }
}

/// Why the objective cannot be recomputed, for a problem with no convincing explanation.
pub(crate) fn unexplained(study: &Study) -> String {
    let open = study.readings.iter().flat_map(|reading| reading.open_in_objective());
    let open = listed(open.collect::<std::collections::BTreeSet<_>>());
    let reason = match study
        .reconstruction
        .as_ref()
        .map(|found| (found, found.explanations.first()))
    {
        _ if study.rows.is_empty() => {
            "No objective of a constant control is printed from which to recover that.".to_owned()
        }
        None => "Not every such value has a range to search.".to_owned(),
        Some((found, None)) => format!(
            "No round values with common slips were found that give the printed numbers; about {} were tried.",
            roughly(found.searched)
        ),
        Some((found, Some(best))) if found.numbers == 1 => format!(
            "It matches with {}, but one number can always be fitted, so that shows nothing.",
            study.departures(best, true)
        ),
        Some((_, Some(best))) => format!(
            "The simplest match has {}, but luck would give one as simple {}.",
            study.departures(best, true),
            odds(best.chance)
        ),
    };
    format!(
        "It depends on {open}, which the paper does not state. {reason} The missing values would settle it."
    )
}
