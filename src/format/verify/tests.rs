use super::*;
use crate::syntax::{Dialect, Letters, Lexeme, Lexer, Lexis, NoImports};

/// The verdict on `output` for the last clause of `source`.
fn verdict(source: &str, parens: BodyParens, output: &str) -> Verdict {
    let lexis = Lexis::new(Dialect::Auto, Letters::Unicode);
    let mut items = Reader::new(source, lexis, &[], &NoImports);
    let last = items.find(|item| item.clause.end() == source.len()).unwrap();
    check_printed(&last.clause, parens, output)
}

#[test]
fn wrong_outputs_are_caught() {
    for (source, output, difference) in [
        ("a:-b,c.", "a :- b.", Difference::Token),
        ("a(1.0Inf).", "a(1.0 Inf).", Difference::Token),
        ("a('x  y').", "a('x y').", Difference::Token),
        ("a(X= -1).", "a(X=-1).", Difference::Token),
        ("a:-X = # .", "a :- X = #.", Difference::Token),
        ("a:-b;c.", "a :- (b ; c).", Difference::Token),
        ("a. ", "a. b.", Difference::Token),
        ("a:-b, %c\nd.", "a :- b, %c d.", Difference::Comment),
        ("a:-b, %c\nd.", "a :- b, d.", Difference::Comment),
        ("a:-b, %c\nd.", "a :- %c\nb, d.", Difference::Comment),
        ("%c\na.", "a.", Difference::Comment),
        ("a:- \\+ (b,c).", "a :- \\+(b, c).", Difference::Gap),
        ("a:-b,c,% d\ne.", "a :-\n    b, % d\n    c,\n    e.", Difference::Comment),
        ("a(- 1).", "a(-1).", Difference::Gap),
        ("a(-(1)).", "a(- (1)).", Difference::Gap),
        ("a:- \\+ {b}.", "a :- \\+{b}.", Difference::Gap),
        ("a(→/**/,b).", "a(→ /**/, b).", Difference::Gap),
        ("a(→/**/\n,b).", "a(→,/**/\nb).", Difference::Gap),
        ("a(D.k).", "a(D .k).", Difference::Gap),
        ("a(x===>y).", "a(x ===> y).", Difference::Gap),
        ("a.\nb.", "b.", Difference::Gap),
        ("a:-b(c,d),e(f,g),h(- 1),i(j).", "a :- b(c,d),e(f,g),h(-1),i(j).", Difference::Gap),
        ("a:-b(c), %d\ne(f).", "a :- b(c), %D\ne(f).", Difference::Comment),
        ("a(b %c\n,d(e),f).", "a(b,d(e),f).", Difference::Comment),
    ] {
        let source = source.trim_end();
        assert_eq!(verdict(source, BodyParens::AsWritten, output), Err(difference), "{output}");
    }
}

/// Each source has tokens that the lexer decides on by what comes after them.
#[test]
fn an_output_that_passes_has_the_same_lexemes() {
    let lexemes = |text: &str| -> Vec<_> {
        let spelling = |lexeme| match lexeme {
            Lexeme::Token(token) => (Some(token.kind), text[token.span()].to_owned()),
            Lexeme::Comment(comment) => (None, text[comment.span()].to_owned()),
        };
        Lexer::new(text, Lexis::new(Dialect::Auto, Letters::Unicode)).map(spelling).collect()
    };
    for source in [
        r"a(b,0'\, ,c,[0'\] ,0'\,,[0'\],d,0'a',16'ff',0''',0' ,e).",
        "a(b,1e+ 2,[1.0e- 3],1  2,1_\n2,1.0__ 1.1,1r3,f(1),2).",
        "a(b,/*c,*/d,%e)\n[f],'g,''',\"h)\"||I,{|j||k,|},{ |l|m},/ *,(n)).",
        "a(b):-c(D.e,# ),\n# ,f(- (1),@ ,.,g),# .",
    ] {
        let mut passed = 0;
        for at in 0..source.len() {
            let inserted = [" ", "\n", ",", "'", "1", "*", "|", "%"].map(|it| (it, at));
            for (new, rest) in inserted.into_iter().chain([("", at + 1), (" ", at + 1)]) {
                let output = [&source[..at], new, &source[rest..]].concat();
                if verdict(source, BodyParens::AsWritten, &output).is_ok() {
                    assert_eq!(lexemes(&output), lexemes(source), "{output}");
                    passed += 1;
                }
            }
        }
        assert!(passed > 20, "only {passed} changes of {source} pass");
    }
}

#[test]
fn allowed_changes_pass() {
    assert_eq!(verdict("a:-b %c\n,d.", BodyParens::AsWritten, "a :- b, %c\n d."), Ok(()));
    assert_eq!(verdict("a:-X is(1).", BodyParens::AsWritten, "a :- X is (1)."), Ok(()));
    assert_eq!(verdict("a:-(b);c.", BodyParens::Added, "a :- ( (b) ; c )."), Ok(()));
}

#[test]
fn parentheses_go_around_a_whole_body_without_guesses() {
    assert_eq!(verdict("a:-b;c.", BodyParens::Added, "a :- (b) ; c."), Err(Difference::Token));
    assert_eq!(
        verdict("a:-b;c ~> d.", BodyParens::Added, "a :- (b ; c ~> d)."),
        Err(Difference::Token)
    );
}
