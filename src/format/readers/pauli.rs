//! A Hamiltonian as Pauli strings with their coefficients, as Qiskit prints, lists or saves it.
//!
//! All those forms are the strings in order and the numbers in order, whatever stands between.

use crate::format::builder::{Builder, Convention};
use crate::format::error::{Cause, Result, check_count, quoted};
use crate::format::lines::{LineCounter, lines};
use crate::format::notes::counted;
use crate::format::number::Number;
use crate::graph::Vertex;

/// The signature is looked for among so many tokens, of which so many words may be a header.
const HEAD_TOKENS: usize = 400;
const HEADER_WORDS: usize = 8;
/// Words that Qiskit and NumPy print among the terms.
const FILLERS: [&str; 7] =
    ["coeffs", "np.complex128", "np.float64", "np.str_", "array", "Pauli", "dtype"];

const ONE_EACH: &str = "write one coefficient for each, as to_list() does";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Operators,
    Real,
    Imaginary,
    Sign,
    Word,
}

/// Each with its line.
fn tokens(text: &str) -> impl Iterator<Item = (usize, Kind, &str)> {
    let words = lines(text, &['#', '%']).flat_map(|words| {
        let is_between = |letter: char| letter.is_whitespace() || ",;:*=()[]{}'\"".contains(letter);
        let parts =
            words.rest().split(is_between).flat_map(at_sign).filter(|part| !part.is_empty());
        std::iter::repeat(words.line).zip(parts)
    });
    words.filter(|(_, word)| !FILLERS.contains(word)).map(|(line, word)| {
        let kind = match word {
            "+" | "-" => Kind::Sign,
            _ if word.bytes().all(|letter| b"IXYZ".contains(&letter)) => Kind::Operators,
            _ if Number::parse(word).is_some() => Kind::Real,
            _ if word.strip_suffix('j').and_then(Number::parse).is_some() => Kind::Imaginary,
            _ => Kind::Word,
        };
        (line, kind, word)
    })
}

/// Splits `1.5+0.j` and `-ZZ`, but not `1e-3` or `-2`.
fn at_sign(word: &str) -> [&str; 2] {
    let starts_part = |&(at, _): &(usize, &str)| at > 0 && !word[..at].ends_with(['e', 'E']);
    let place = match word.strip_prefix(['+', '-']) {
        Some(rest) if rest.starts_with(['I', 'X', 'Y', 'Z']) => Some(1),
        _ => word
            .rmatch_indices(['+', '-'])
            .find(starts_part)
            .map(|(at, _)| at)
            .filter(|_| word.ends_with('j')),
    };
    word.split_at(place.unwrap_or(0)).into()
}

/// A graph with such labels would have two in each row.
pub fn has_signature(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(1 << 20)];
    let Some(header) = tokens(head).take(HEADER_WORDS).position(|it| it.1 == Kind::Operators)
    else {
        return false;
    };
    let tokens: Vec<_> = tokens(head).take(HEAD_TOKENS).collect();
    let of = |kind| tokens.iter().filter(move |token| token.1 == kind);
    let (strings, numbers, length) =
        (of(Kind::Operators).count(), of(Kind::Real).count(), tokens[header].2.len());
    let is_alone_in_row = of(Kind::Operators).is_sorted_by(|a, b| a.0 < b.0);
    let is_sum = tokens.windows(2).any(|it| [it[0].1, it[1].1] == [Kind::Operators, Kind::Sign])
        && of(Kind::Sign).count() + 1 == strings
        && tokens.last().is_some_and(|last| last.1 != Kind::Sign);
    let has_z = of(Kind::Operators).any(|token| token.2.contains('Z'));
    of(Kind::Word).any(|token| token.2.starts_with("SparsePauliOp"))
        || (length > 1
            && has_z
            && tokens[header..].iter().all(|token| token.1 != Kind::Word)
            && (3 * numbers > 2 * strings
                || is_sum
                || (numbers == 0 && is_alone_in_row && strings > 1)))
}

/// A factor of several terms, as in `0.5*(ZZ + 2*IZ)`, would be taken for that of the first.
fn check_no_factor(text: &str) -> Result<()> {
    for (at, _) in text.match_indices('(') {
        let rest = &text[at + 1..];
        let (inside, after) = rest.split_at(rest.find(['(', ')']).unwrap_or(rest.len()));
        let has_factor = text[..at].trim_end().ends_with('*')
            || after.get(1..).is_some_and(|after| after.trim_start().starts_with(['*', '/']));
        if has_factor && tokens(inside).filter(|it| it.1 == Kind::Operators).count() > 1 {
            let line = LineCounter::new(text).line_of(inside);
            return Err(Cause::not_read("a factor of several Pauli strings", ONE_EACH).at(line));
        }
    }
    Ok(())
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    builder.state(Convention::DIMOD_ISING);
    builder.notes.add("qubit 0 is the rightmost letter, and its Z is the spin");
    let (mut strings, mut values, mut is_negated) = (Vec::new(), Vec::new(), false);
    check_no_factor(text)?;
    let (mut tokens, mut are_strings) = (tokens(text).peekable(), Vec::new());
    while let Some((line, kind, word)) = tokens.next() {
        let counts = [strings.len(), values.len()];
        match kind {
            Kind::Word if strings.is_empty() => {}
            Kind::Word => return Err(Cause::expected("a Pauli string or a number", word).at(line)),
            Kind::Sign => {
                is_negated = word == "-" && tokens.peek().is_some_and(|it| it.1 != Kind::Imaginary)
            }
            Kind::Operators => strings.push((line, word, std::mem::take(&mut is_negated))),
            Kind::Real => values.push((word, std::mem::take(&mut is_negated))),
            Kind::Imaginary
                if !Number::parse(&word[..word.len() - 1]).is_some_and(Number::is_zero) =>
            {
                return Err(Cause::expected("a real coefficient", word).at(line));
            }
            // Python prints a complex zero without its real part.
            Kind::Imaginary if word == "0j" => values.push(("0", false)),
            Kind::Imaginary => {}
        }
        if counts != [strings.len(), values.len()] {
            are_strings.push((line, kind == Kind::Operators));
        }
    }
    let &(top, first, _) = strings.first().ok_or(Cause::Missing("Pauli strings"))?;
    if values.is_empty() {
        values.resize(strings.len(), ("1", false));
    } else if values.len() != strings.len() {
        let what = format!(
            "{} with {}",
            counted(strings.len() as u64, "Pauli string"),
            counted(values.len() as u64, "number")
        );
        return Err(Cause::not_read(what, ONE_EACH).at(top));
    }
    // Either each number stands beside its string, or all come after the strings, or before.
    let is_two_runs = are_strings.chunk_by(|a, b| a.1 == b.1).count() <= 2;
    let is_astray =
        |pair: &&[(usize, bool)]| pair[0].1 != are_strings[0].1 || pair[0].1 == pair[1].1;
    if let Some(pair) = are_strings.chunks(2).filter(|_| !is_two_runs).find(is_astray) {
        let what = "a Pauli string without its own number";
        return Err(Cause::not_read(what, ONE_EACH).at(pair[0].0));
    }
    builder.declare(top, 0, first.len() as u64)?;
    for ((line, string, has_minus), (value, is_negated)) in strings.into_iter().zip(values) {
        check_count("qubit", first.len() as u64, string.len() as u64, line)?;
        if string.contains(['X', 'Y']) {
            let what = format!("the term {}, with an X or a Y", quoted(string));
            return Err(Cause::not_read(what, "only terms of I and Z make an Ising model").at(line));
        }
        let value = Number::read("a coefficient", line, value)?;
        let value = if has_minus == is_negated { value } else { value.negated() };
        let qubits: Vec<Vertex> =
            (0..).zip(string.bytes().rev()).filter(|it| it.1 == b'Z').map(|it| it.0).collect();
        match qubits[..] {
            [] => builder.add_offset(line, &value.to_string())?,
            [only] => builder.edge(line, [only; 2], Some(value))?,
            [u, v] => builder.edge(line, [u, v], Some(value))?,
            _ => return Err(Cause::higher_order().at(line)),
        }
    }
    Ok(())
}
