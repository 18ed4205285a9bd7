use crate::document::flow::testing::{assert_well_formed, mutated};
use crate::theory::random::Random;

/// Pages, and their blocks with ` ¦ ` between them.
#[rustfmt::skip]
const CASES: &[(&str, &str)] = &[
    // What was typed.
    ("S -> aS\nS -> b", "text S -> aS\nS -> b"),
    ("<html><body>\t0\t1\nq\tq\tq</body></html>", "text \t0\t1\nq\tq\tq"),
    ("<S> -> a<S>b | <A>\n<A> ::= <if-stmt>", "text <S> -> a<S>b | <A>\n<A> ::= <if-stmt>"),
    ("<p><b>q1</b> <B> -> <P>b<br />\n<P> -> a<P></p>", "text q1 <B> -> <P>b\n<P> -> a<P>"),
    ("<p>n<m, and <q0,a> is a pair; 1<k</p>", "text n<m, and <q0,a> is a pair; 1<k"),
    ("<p>S -> aS\nS -> b</p>\n<p>-> q0<p><b>-> q1</b>", "text S -> aS\nS -> b ¦ text -> q0 ¦ text -> q1"),
    ("0*</p>1*<h2>S → aS</h2><h2>NFA → DFA</h2>", "text 0* ¦ text 1* ¦ text S → aS ¦ h2 NFA → DFA"),
    // Text.
    ("<head><title>q1: 1</title><style>p{}</style><script>a<b</script><p>S&nbsp;&rarr; &epsilon;", "text S → ε"),
    ("<h2>Problem 1<h3>a</h3><p>{0,1}<sup>*</sup>0<sup>1</sup><sup>2 </sup>1<sup>+</sup>q<sub>0</sub><sup>′</sup>", "h2 Problem 1 ¦ h3 a ¦ text {0,1}*0^{12} 1^{+}q_{0}'"),
    ("a<sup>2<sup>n</sup></sup>", "text a^{2^{n}}"),
    ("0<s>1</s><del>1</del><strike>1</strike><span style='text-decoration: line-through'>1</span><i style='DISPLAY:none'>1</i><b hidden>1</b>0", "text 00"),
    ("<p>It is <code>0*1</code>.<pre><code>a\n  b</code></pre>", "text It is `0*1`. ¦ code a\n  b"),
    ("<font face=Symbol>e</font><span style='text-decoration:overline'>L</span>", "text ε\\overline{L}"),
    ("<p>q1: <img src=a.png><p>0<img src=e.png>1<p><svg><text>q0</text></svg>", "text q1: ¦ picture \u{fffc} ¦ text 0\u{fffc}1 ¦ picture \u{fffc} ¦ picture \u{fffc}"),
    ("<iframe src='a'></iframe><p><my-math>0</my-math><p>1<!-- 2", "unknown the element `iframe` ¦ text 0 ¦ unknown the element `my-math` ¦ text 1 ¦ unknown the rest of the page"),
    // Lists.
    ("<ol start=2><li>x<ul><li>y<ol type=a><li>z<li value=4>w</ol></ul><li>v</ol>u", "item0 2. ¦ text x ¦ text y ¦ item1 a. ¦ text z ¦ item1 d. ¦ text w ¦ end1 ¦ item0 3. ¦ text v ¦ end0 ¦ text u"),
    ("<ol reversed style='list-style-type: upper-roman'><li>x<li>y</ol>", "item0 II. ¦ text x ¦ item0 I. ¦ text y ¦ end0"),
    ("<ol><li>x</ol><p>0*<ol start=2><li>y</ol><p>1*", "item0 1. ¦ text x ¦ text 0* ¦ item0 2. ¦ text y ¦ text 1* ¦ end0"),
    ("<ol><li>x</ol><ol><li>y</ol>", "item0 1. ¦ text x ¦ end0 ¦ item0 1. ¦ text y ¦ end0"),
    // Equations.
    ("<p>So <img data-equation-content='a&lt;b^*'><span class=hidden-readable><math><mi>a</mi></math></span><p><img data-equation-content='0^*'>", "text So $a<b^*$ ¦ formula 0^*"),
    ("<p>r = <math><msup><mfenced open='{' close='}'><mn>0</mn><mn>1</mn></mfenced><mo>∗</mo></msup><mover><mi>a</mi><mo>¯</mo></mover></math>", "text r = {0,1}*\\overline{a}"),
    ("<math><mtable><mtr><mtd><mi>S→a</mi></mtd></mtr><mtr><mtd><mi>S→b</mi></mtd></mtr></mtable></math>", "formula S→a \\\\\nS→b"),
    ("<math><mmultiscripts><mi>a</mi></mmultiscripts></math>", "formula a ¦ unknown `mmultiscripts` in an equation"),
    ("x <span class=katex><math><semantics><mi>a</mi><annotation encoding='application/x-tex'>a^*</annotation></semantics></math><span class=katex-html>a∗</span></span>", "text x $a^*$"),
    ("x <span class=MathJax_Preview>a</span><span class=MathJax>a∗</span><script type='math/tex; mode=display'>a^*</script>", "text x ¦ formula a^*"),
    ("<mjx-container><svg></svg><mjx-assistive-mml><math><mi>a</mi></math></mjx-assistive-mml></mjx-container>", "formula a"),
    // Tables.
    ("<table><tr><td><td>a<tr><td>q1<td>q2<tr><td>q2<td>q1</table>", "table \ta\nq1\tq2\nq2\tq1"),
    ("<table><tr><th>Q<th>a<tr><td>1<td>2<tr><td>2<td>1</table>", "table Q\ta\n1\t2\n2\t1"),
    ("<table><tr><td>q1<td>a<td>q2<tr><td>q2<td>a<td>q1</table>", "table q1\ta\tq2\nq2\ta\tq1"),
    ("<table><tr><td>State<td>Regex<tr><td>q1<td>0*<tr><td>q2<td>0*1</table>", "table State\tRegex\nq1\t0*\nq2\t0*1"),
    ("<table><tr><td rowspan=2>δ<td colspan=2>Input<tr><td>0<td>1<tr><td>p<td colspan=2>q<tr><td>q<td><td>p<br>q</table>", "table δ\tInput\t\nδ\t0\t1\np\tq\tq\nq\t\tp, q"),
    ("<table><tr><td>q1<td>0*<tr><td>q2<td><p>S → a<p>S → b</table>", "item0 q1 ¦ text 0* ¦ item0 q2 ¦ text S → a ¦ text S → b ¦ end0"),
    ("<table><tr><th>Problem<th>Points<th>Your answer<tr><td>1<td>10<td>1<tr><td>(a)<td><td>0</table>", "text Problem ¦ text Points ¦ text Your answer ¦ item0 1 ¦ text (10 points) ¦ solution ¦ text 1 ¦ item1 (a) ¦ solution ¦ text 0 ¦ end1 ¦ end0"),
    ("<table><tr><td>第一题<td><table><tr><td><td>a<tr><td>p<td>p</table></table>", "item0 第一题 ¦ table \ta\np\tp ¦ end0"),
    ("<table><tr><td>0*1</table><table><tr><td>2. 1*</table><table><tr><td>Give a regex for the zeros</table>", "solution ¦ text 0*1 ¦ text 2. 1* ¦ text Give a regex for the zeros"),
    ("<table><tr><td><img src=a><td>Figure</table><table><tr><td>Answer:<td>0*</table>", "picture \u{fffc} ¦ text Figure ¦ text Answer: ¦ text 0*"),
    // Exported pages.
    ("<style>@import url(a);.c1{vertical-align:super}.c2{text-decoration:line-through}@media print{.c3{display:none}}ol.lst-kix_a-1{list-style-type:none}.lst-kix_a-1>li:before{content:\"(\" counter(lst-ctn-kix_a-1,lower-latin) \") \"}</style><ol class='lst-kix_a-0'><li>x</ol><ol class='lst-kix_a-1'><li>y</ol><p class=c3>0<span class=c1>+</span><span class=c2>1</span>", "item0 1. ¦ text x ¦ item1 (a) ¦ text y ¦ text 0^{+} ¦ end1 ¦ end0"),
    ("<p class=MsoListParagraph style='mso-list:l0 level1 lfo1'><![if !supportLists]><span style='mso-list:Ignore'>2.<span>&nbsp; </span></span><![endif]>It\nis 0*<o:p></o:p></p><p style='mso-list:l1 level1 lfo2'><span style='mso-list:\nIgnore'>o</span>x</p>", "item0 2. ¦ text It is 0* ¦ text x ¦ end0"),
];

#[test]
fn pages_are_read_as_a_reader_sees_them() {
    let read = |html| super::read(html).listing().join(" ¦ ");
    let wrong = CASES
        .iter()
        .filter(|(html, expected)| read(html) != *expected);
    let wrong = Vec::from_iter(wrong.map(|(html, expected)| (read(html), expected)));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_block_knows_its_line() {
    let document = super::read("<h1>a</h1>\n\n<ol>\n<li>b</ol>\n<p>\n  c");
    let line = |start| document.place(start).line;
    let with_text = document
        .blocks
        .iter()
        .filter(|block| !block.span.is_empty());
    let lines = Vec::from_iter(with_text.map(|block| line(block.span.start)));
    assert_eq!(lines, [1, 4, 4, 6]);
}

#[test]
fn what_is_too_deep_or_too_wide_is_unknown() {
    let deep = [
        "<div>",
        "<table><tr><td>",
        "<ol><li>",
        "<math><mrow class=''>",
    ];
    let wide = format!("<table>{}", "<td colspan=999>a".repeat(10_000));
    for html in deep
        .map(|tags| tags.repeat(5_000))
        .into_iter()
        .chain([wide])
    {
        let listing = super::read(&html).listing();
        assert!(listing.last().unwrap().starts_with("unknown the rest"));
    }
}

#[test]
fn damaged_pages_give_well_formed_documents() {
    let mut random = Random::new(14);
    let samples = Vec::from_iter(CASES.iter().map(|(html, _)| *html));
    for _ in 0..2_000 {
        assert_well_formed(&super::read(&mutated(&samples, &mut random)));
    }
}
