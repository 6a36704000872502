//! Reducing the many ways in which a legend is printed to one, so that names can be compared.

/// Signs of several characters, longest first, with the one character that stands for each.
const SIGNS: [(&str, &str); 13] = [
    ("<-->", "⇄"),
    ("<->", "⇄"),
    ("<=>", "⇄"),
    ("<→", "⇄"),
    ("←→", "⇄"),
    ("<>", "⇄"),
    ("><", "⇄"),
    ("-->", "→"),
    ("->", "→"),
    ("=>", "→"),
    (">", "→"),
    ("<=", "≤"),
    ("<-", "←"),
];

/// Lower case, one character for each sign, and no mark of raising: `SIN⁻¹`, `sin^-1` and
/// `sin^(−1)` all become `sin-1`.
pub(crate) fn fold(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.to_ascii_lowercase();
    }
    let mut text = String::with_capacity(name.len());
    for character in name.chars().flat_map(char::to_lowercase) {
        match plain(character) {
            None => {}
            Some(Form::Level(plain)) => text.push(plain),
            Some(Form::Raised(plain)) => text.extend(['^', plain]),
        }
    }
    // Drop the brackets of √(x) and sin^{-1}. Others stay, so that log(10) is taken for no key.
    for (open, close) in [('(', ')'), ('{', '}')] {
        if let Some((name, inside)) = text.strip_suffix(close).and_then(|it| it.split_once(open))
            && (name.ends_with('^') || (inside == "x" && !name.is_empty()))
        {
            text = format!("{name}{inside}");
        }
    }
    if text.contains(['<', '>', '←']) {
        text = SIGNS
            .iter()
            .fold(text, |text, (sign, one)| text.replace(sign, one));
    }
    // A caret with nothing before it stays, so that `²` is not the key 2. One with nothing after
    // it is the arrow of ENTER↑.
    let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
    let arrow = if rest.ends_with('^') { "↑" } else { "" };
    format!("{first}{}{arrow}", rest.replace('^', ""))
}

/// A plain character, and whether it was printed on the line or as a superscript.
pub(crate) enum Form {
    Level(char),
    Raised(char),
}

/// The usual character for one that looks like it; `None` for one that makes no difference.
pub(crate) fn plain(character: char) -> Option<Form> {
    let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ˣʸ".chars().zip("0123456789-+xy".chars());
    if let Some((_, plain)) = raised.into_iter().find(|pair| pair.0 == character) {
        return Some(Form::Raised(plain));
    }
    Some(Form::Level(match character {
        ',' | '\u{fe0e}' | '\u{fe0f}' => return None,
        _ if is_blank(character) => return None,
        '−' | '‐'..='―' | '﹣' | '➖' => '-',
        '×' | '✕' | '✖' | '⨉' | '⨯' | '∗' => '*',
        '÷' | '∕' | '⁄' | '➗' => '/',
        '•' | '·' | '∙' | '⋅' | '●' => '.',
        '↔' | '⇆' | '⇌' | '⇋' | '⇔' | '⟷' | '≷' | '≶' | '⮂' | '⮀' | '↹' => {
            '⇄'
        }
        '⇒' | '⟶' | '➔' | '➜' | '➝' | '⭢' | '►' | '▶' | '▸' => '→',
        '⬆' | '⇧' | '⭡' | '▲' => '↑',
        '⬇' | '⇩' | '⭣' | '▼' | '∨' => '↓',
        '⩽' | '≦' => '≤',
        '∑' | 'ς' => 'σ',
        '∆' | '△' => 'δ',
        '∏' | '𝜋' | '𝛑' => 'π',
        'º' | '˚' => '°',
        'ˆ' => '^',
        '\u{305}' | '¯' | '‾' => '\u{304}',
        'ℯ' => 'e',
        'ₓ' => 'x',
        '𝑎'..='𝑧' => char::from(b'a' + (u32::from(character) - u32::from('𝑎')) as u8),
        '！'..='～' => char::from(b'!' + (u32::from(character) - u32::from('！')) as u8),
        _ => character,
    }))
}

/// Spaces, and the invisible characters that come along when text is copied from a page.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Users' text in a message: quoted, with no control characters, and not too long.
pub(crate) fn shown(word: &str) -> String {
    let printable = |c: char| if c.is_control() { '\u{fffd}' } else { c };
    format!(
        "\"{}\"",
        String::from_iter(word.chars().take(40).map(printable))
    )
}
