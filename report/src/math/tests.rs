use corrigenda_expr::{Condition, Expr};

use super::*;

/// The MathML in a short notation: `frac{a;b}`, with marked symbols in square brackets.
fn outline(Html(html): &Html) -> String {
    let (mut outline, mut open) = (String::new(), Vec::new());
    for part in format!("<>{html}").split('<').skip(1) {
        let (tag, text) = part.split_once('>').unwrap();
        let name = tag.split(' ').next().unwrap();
        let is_marked = tag.contains("differs") || name == "mark";
        if name.starts_with('/') {
            outline += open.pop().unwrap();
        } else if !["", "wbr"].contains(&name) {
            let (before, after) = match name {
                _ if is_marked => ("[".to_owned(), "]"),
                "mfrac" | "msqrt" | "msup" | "msub" | "msubsup" => {
                    (format!("{}{{", &name[1..]), "}")
                }
                _ => (String::new(), ""),
            };
            outline += &before;
            open.push(after);
        }
        outline += text;
        let is_operand = open.last() == Some(&"}") && name.starts_with('/');
        outline += if is_operand { ";" } else { "" };
    }
    assert!(open.is_empty());
    outline.replace(";}", "}").replace("&lt;", "<").replace("&gt;", ">")
}

fn formula(text: &str) -> Prose {
    text.parse::<Expr>().unwrap().into()
}

fn condition(text: &str) -> Prose {
    text.parse::<Condition>().unwrap().into()
}

#[test]
fn formulas_keep_their_meaning() {
    for (text, expected) in [
        ("(a + b)/(2*c)", "frac{a+b;2c}"),
        ("a - (b - c)", "a−(b−c)"),
        ("a*(-b)", "a(−b)"),
        ("-x^2", "−sup{x;2}"),
        ("(-x)^2", "sup{(−x);2}"),
        ("(a/b)^(c + 1)", "sup{(frac{a;b});c+1}"),
        ("(a^b)^c", "sup{(sup{a;b});c}"),
        ("2*3^x", "2⋅sup{3;x}"),
        ("2*(a/b)", "2⋅frac{a;b}"),
        ("rate*x", "rate⋅x"),
        ("2.5e-3^x", "sup{(2.5×sup{10;−3});x}"),
        ("sqrt(abs(x))*exp(min(a, b))", "sqrt{|x|}exp(min(a,b))"),
    ] {
        assert_eq!(outline(&typeset(&formula(text))), expected, "{text}");
    }
}

#[test]
fn names_get_greek_letters_and_subscripts() {
    for (name, expected) in [
        ("lambda1", "sub{λ;1}"),
        ("Delta", "Δ"),
        ("k1_c", "sub{k;1,c}"),
        ("x_star", "sup{x;∗}"),
        ("beta_max", "sub{β;max}"),
        ("PI", "PI"),
        ("_x", "_x"),
        ("x_", "x_"),
        ("jacobian(E1, 1, 2)", "sub{J;1,2}(sub{E;1})"),
        ("trace()", "trJ"),
        ("next(x1)", "sub{x;1,n+1}"),
        ("diff(min(x, y), x)", "frac{∂min(x,y);∂x}"),
        ("at(P, max(x, 1))", "sub{[max(x,1)];P}"),
        ("charpoly(P, 1)", "charpoly(P, 1)"),
    ] {
        assert_eq!(outline(&typeset(&Expr::name(name).into())), expected, "{name}");
    }
}

#[test]
fn conditions_chain_and_show_their_grouping() {
    let text = "0 < a <= 1 and (b != 2 or not c >= 3 and d = 4)";
    assert_eq!(outline(&typeset(&condition(text))), "0<a≤1 and (b≠2 or (not (c≥3) and d=4))");
}

#[test]
fn only_the_difference_is_marked() {
    let marked = |old: Prose, new: Prose| compare(&old, &new).each_ref().map(outline);
    assert_eq!(
        marked(condition("a > sqrt(b + 1)"), condition("a >= sqrt(b + 16*r)")),
        ["a[>]sqrt{b+[1]}", "a[≥]sqrt{b+[16][r]}"]
    );
    assert_eq!(marked(formula("a*b"), formula("a/b")), ["ab", "[ab]"]);
    assert_eq!(marked(formula("x*y^2"), formula("x*y")), ["xsup{y;[2]}", "xy"]);
    assert_eq!(
        marked("It is 2.75 here if so.".into(), "It is 2.69 here if not quite so.".into()),
        ["It is [2.75] here if so.", "It is [2.69] here if [not quite] so."]
    );
}

#[test]
fn a_long_formula_can_wrap_and_a_vast_one_is_cut_short() {
    let sum = (1..40).map(|index| format!("a*x^{index}")).collect::<Vec<_>>().join(" + ");
    assert!(typeset(&formula(&format!("r*({sum})"))).0.matches("<wbr>").count() > 10);

    let doubled = (0..60).fold(Expr::name("x"), |half, _| half.clone() + half);
    let Html(html) = typeset(&doubled.into());
    assert!(html.contains('…') && html.len() < 300_000);
}
