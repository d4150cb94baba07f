//! The findings for a CI server: a test suite for each paper, a test case for each claim.

use corrigenda_audit::{ClaimAudit, PaperAudit, Verdict};
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::wording::{inert, judgement};
use crate::{Unreadable, terminal};

/// The findings as JUnit XML. A case fails exactly when its claim makes `corrigenda check` fail.
pub fn junit(papers: &[PaperAudit], errors: &[Unreadable]) -> String {
    let mut report = Report::new("corrigenda");
    report.add_test_suites(papers.iter().map(paper_suite).chain(errors.iter().map(error_suite)));
    report.to_string().expect("writing XML to memory cannot fail")
}

fn paper_suite(paper: &PaperAudit) -> TestSuite {
    let mut suite = TestSuite::new(inert(&paper.about.id));
    suite.add_property(("file", inert(&paper.file).as_str()));
    suite.add_property(("sha256", paper.about.sha256.as_str()));
    suite.add_test_cases(paper.claims.iter().map(|claim| claim_case(paper, claim)));
    suite
}

fn claim_case(paper: &PaperAudit, claim: &ClaimAudit) -> TestCase {
    let finding = &claim.finding;
    let outcome = format!("{}: {}", judgement(finding), inert(&finding.summary));
    let mut status = TestCaseStatus::success();
    if let Some(failure) = claim.failure() {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(failure).set_type(finding.verdict.name());
        status.set_description(terminal::plain(paper, claim));
    } else if matches!(finding.verdict, Verdict::Undecided | Verdict::NotCheckable) {
        status = TestCaseStatus::skipped();
        status.set_message(&outcome);
    }
    let mut case = TestCase::new(inert(&claim.id), status);
    case.set_classname(inert(&paper.about.id)).set_system_out(outcome);
    case
}

fn error_suite(error: &Unreadable) -> TestSuite {
    // `inert` trims, and the carets under a quoted line need their indentation.
    let line = |line: &str| " ".repeat(line.len() - line.trim_start().len()) + &inert(line);
    let lines: Vec<_> = error.message.lines().map(line).collect();
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_message("the file could not be loaded").set_description(lines.join("\n"));
    let mut case = TestCase::new("load", status);
    case.set_classname(inert(&error.file));
    let mut suite = TestSuite::new(inert(&error.file));
    suite.add_test_case(case);
    suite
}
