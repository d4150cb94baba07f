//! The whole report, and how its cost grows with the number of papers and of claims.

use corrigenda::PaperFile;
use corrigenda_audit::{Auditor, Paper, PaperAudit};
use serde_yaml::Value;

use crate::measure::{best_of, peak_megabytes, standing};
use crate::{Outcome, papers};

const TARGET_SECONDS: f64 = 10.0;
const TARGET_MEGABYTES: f64 = 500.0;
/// How far above proportional growth still counts as "about" proportional.
const SLACK: f64 = 1.2;

pub(super) fn run(quick: bool) -> Outcome {
    let factor = if quick { 2 } else { 10 };
    let (once, bytes) = best_of(2, || page(1, 1));
    println!(
        "the bundled papers: {once:.1} s, {} bytes ({})",
        bytes?,
        standing(once < TARGET_SECONDS)
    );
    if let Some(peak) = peak_megabytes() {
        println!("peak memory: {peak:.0} MB ({})", standing(peak < TARGET_MEGABYTES));
    }
    for (what, papers, claims) in [("papers", factor, 1), ("claims", 1, factor)] {
        let (seconds, bytes) = best_of(1, || page(papers, claims));
        let (ratio, allowed) = (seconds / once, SLACK * factor as f64);
        println!(
            "{factor} times the {what}: {ratio:.1} times as long, {} bytes ({})",
            bytes?,
            standing(ratio < allowed)
        );
    }
    Ok(())
}

/// The size of the page on so many copies of each paper, each with so many of each claim.
fn page(papers: usize, claims: usize) -> Outcome<usize> {
    let mut audits: Vec<PaperAudit> = Vec::new();
    for path in papers::files()?.iter().flat_map(|path| std::iter::repeat_n(path, papers)) {
        let mut file = PaperFile::open(path)?;
        if claims > 1 {
            let text = with_repeated_claims(&std::fs::read_to_string(path)?, claims)?;
            file.paper = Paper::read(&file.paper.file, text.as_bytes())?;
        }
        audits.push(Auditor::new(&file.prover(None)).plots(true).audit(&file.paper));
    }
    Ok(corrigenda_report::html(&audits)?.len())
}

fn with_repeated_claims(text: &str, copies: usize) -> Outcome<String> {
    let mut document: Value = serde_yaml::from_str(text)?;
    let claims = document["claims"].as_sequence_mut().ok_or("a paper has no claims")?;
    for original in claims.clone() {
        for copy in 1..copies {
            let mut claim = original.clone();
            claim["id"] =
                format!("{}-copy-{copy}", original["id"].as_str().unwrap_or_default()).into();
            claims.push(claim);
        }
    }
    Ok(serde_yaml::to_string(&document)?)
}
