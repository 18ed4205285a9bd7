//! The code of every message and of every entry under "needs attention".

use serde::{Deserialize, Serialize};

/// What a message is about, for programs. Its wording is for people, and no logic reads that.
///
/// docs/codes.md gives each one's meaning, and a test keeps the two in step. Stored results hold
/// these names, so none may be renamed or removed.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Code {
    AbsenceInDoubt,
    AcceptingStates,
    AlikeNames,
    Ambiguous,
    AmbiguousId,
    BrokenStep,
    Complement,
    Credit,
    DanglingArrow,
    DoubtfulLayout,
    DoubtfulTarget,
    EmptyAlternative,
    EndlessVariable,
    EpsilonMove,
    ExpectedMistake,
    Follows,
    ForeignSymbol,
    FromPdf,
    GradedByStaff,
    HowToSettle,
    Incomplete,
    InternalError,
    JflapLabel,
    LanguageRight,
    LanguageUnknown,
    LanguageUnrefuted,
    LikelyAnswer,
    LikelyProblem,
    Limit,
    LoneState,
    LongLabel,
    ManyUnread,
    MatchedByName,
    MergedNames,
    MergedWords,
    Missing,
    MissingPart,
    MixedLinear,
    MoreFaults,
    MoreSlips,
    MoreStates,
    Neighbour,
    NeverHalts,
    NoAcceptingState,
    NoExample,
    NoLabel,
    NoRow,
    NoStart,
    NotContextFree,
    NotDeterministic,
    NotLl1,
    NotMinimal,
    NotOnRoster,
    NotShortest,
    NotText,
    OnlyEmptyWord,
    OperatorAsSymbol,
    OtherArrow,
    OtherRule,
    OtherSyntax,
    OverBudget,
    Override,
    PartlyRead,
    Place,
    PostfixPlus,
    PumpingFails,
    RegexLabel,
    RemarkSkipped,
    RepeatedWord,
    Reversal,
    Rubric,
    SeveralStarts,
    StackBottom,
    StaffComment,
    StaffReading,
    StaleOverride,
    StrayFiles,
    StrayOverride,
    Syntax,
    ThompsonShape,
    TooFew,
    TooFewWords,
    TooLong,
    TooMany,
    TooManyStates,
    Trace,
    TwoAnswers,
    TwoMeanings,
    TwoTrees,
    Unclaimed,
    Undecided,
    UndefinedVariable,
    UnknownNotation,
    UnknownState,
    UnknownTeam,
    UnpinnedOverride,
    UnreadableFile,
    Unrefuted,
    UnsoundLaw,
    Unsupported,
    UnusedFiles,
    WrongCell,
    WrongClaim,
    WrongKind,
    WrongOrder,
    WrongOutput,
    WrongRuleForm,
    WrongStep,
    WrongWitness,
    WrongWord,
    WronglyAccepted,
    WronglyRejected,
}

#[cfg(test)]
mod tests {
    use super::Code;
    use crate::named::Named;

    #[test]
    fn the_manual_lists_each_code_once_by_its_name_in_the_json() {
        let rows = include_str!("../docs/codes.md").lines();
        let mut listed =
            Vec::from_iter(rows.filter_map(|row| row.strip_prefix("| `")?.split('`').next()));
        listed.sort_unstable();
        let mut names = Vec::from_iter(Code::ALL.iter().map(|code| code.name()));
        names.sort_unstable();
        assert_eq!(listed, names);
        for code in Code::ALL {
            assert_eq!(serde_json::to_value(code).unwrap(), code.name());
        }
    }
}
