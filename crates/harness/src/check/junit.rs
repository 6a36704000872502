//! Results in the form that CI servers read.

use std::io;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::Report;

/// `JUnit` XML with a test suite for each report.
pub fn junit(reports: &[Report]) -> io::Result<String> {
    let mut document = quick_junit::Report::new("cordic35 check");
    for report in reports {
        let mut suite = TestSuite::new(report.name.as_str());
        for verdict in &report.verdicts {
            let mut status = TestCaseStatus::success();
            if let Some(failure) = &verdict.failure {
                status = TestCaseStatus::non_success(NonSuccessKind::Failure);
                status
                    .set_message(format!("{}:{}", report.name, verdict.line))
                    .set_description(failure.as_str());
            }
            let mut case = TestCase::new(verdict.title.as_str(), status);
            case.set_classname(report.name.as_str());
            suite.add_test_case(case);
        }
        document.add_test_suite(suite);
    }
    document.to_string().map_err(io::Error::other)
}
