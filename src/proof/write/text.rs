//! The proof as plain text.

use std::io::{self, Write};

use super::legible::{legible, width};
use super::report::{self, Section};
use crate::proof::Proof;
use crate::proof::write::explanation::{Cell, Explanation, Part, Picture, is_loose_list, spell};

/// The most items that a list shows.
const SHOWN: usize = 60;
/// Paragraphs are broken into lines of about this many characters, and no cell is padded to more.
const WIDTH: usize = 100;
/// Between the items of a list that stand side by side.
const GUTTER: &str = "  ";

/// The lines of a cell, all of one width.
type Lines = Vec<String>;

pub(super) fn write(proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    write_parts(out, &report::opening(proof, SHOWN).body)?;
    for section in report::sections(proof, SHOWN) {
        let Section { index, meets, title, source, body, remaining, .. } = section?;
        writeln!(out, "\nStep {index}, on problem {meets}: {title}")?;
        write_paragraph(out, &format!("Source: {source}"))?;
        write_parts(out, &body)?;
        remaining.iter().try_for_each(|statement| write_parts(out, &statement.body))?;
    }
    writeln!(out, "\n{}\n{}", report::conclusion(proof), report::assurance(proof))
}

fn write_parts(out: &mut dyn Write, page: &Explanation) -> io::Result<()> {
    for part in &page.parts {
        match part {
            Part::Paragraph(text) => write_paragraph(out, &legible(text))?,
            Part::Table { rows, omitted } => {
                write_table(out, rows)?;
                if *omitted > 0 {
                    writeln!(out, "  ... and {omitted} more")?;
                }
            }
            Part::Picture(picture) => write_grid(out, &side_by_side(arrows(picture)))?,
        }
    }
    Ok(())
}

fn write_paragraph(out: &mut dyn Write, text: &str) -> io::Result<()> {
    let mut line = String::new();
    for word in text.split(' ') {
        if !line.is_empty() && width(&line) + width(word) >= WIDTH {
            writeln!(out, "{}", std::mem::take(&mut line).trim_end())?;
        }
        line.extend([word, " "]);
    }
    writeln!(out, "{}", line.trim_end())
}

fn write_table(out: &mut dyn Write, rows: &[Vec<Cell>]) -> io::Result<()> {
    let digits = |cell: &Cell| match cell {
        Cell::Rule(rule) => rule.number.to_string().len(),
        _ => 0,
    };
    let most_digits = rows.iter().flatten().map(digits).max().unwrap_or(0);
    let lines = |cell: &Cell| match cell {
        Cell::Text(text) => one_line(text),
        Cell::Word(letters) => one_line(&spell(letters)),
        Cell::Rule(rule) => one_line(&format!("{}{rule}", " ".repeat(most_digits - digits(cell)))),
        Cell::Matrix(rows) => matrix_lines(rows),
    };
    let grid: Vec<Vec<Lines>> = rows.iter().map(|row| row.iter().map(lines).collect()).collect();
    let is_rule_with_values = |row: &Vec<Cell>| {
        matches!(row.first(), Some(Cell::Rule(_)))
            && row.iter().any(|cell| matches!(cell, Cell::Matrix(_)))
    };
    if is_loose_list(rows) {
        write_grid(out, &side_by_side(grid))
    } else if row_width(&grid) > WIDTH && rows.iter().all(is_rule_with_values) {
        // The values go below their rule, and are indented by an empty cell in its place.
        for mut row in grid {
            writeln!(out, "  {}", std::mem::replace(&mut row[0], one_line(GUTTER)).concat())?;
            write_grid(out, &[row])?;
        }
        Ok(())
    } else {
        write_grid(out, &grid)
    }
}

/// Joins as many rows into one as fit a line.
fn side_by_side(rows: Vec<Vec<Lines>>) -> Vec<Vec<Lines>> {
    let in_a_line = (WIDTH / (row_width(&rows) + GUTTER.len())).max(1);
    rows.chunks(in_a_line).map(|rows| rows.join(&one_line(GUTTER))).collect()
}

/// Writes a table. A row is as high as its highest matrix, and the text beside a matrix stands at
/// its middle.
fn write_grid(out: &mut dyn Write, rows: &[Vec<Lines>]) -> io::Result<()> {
    let widths = column_widths(rows, cell_width);
    for (index, row) in rows.iter().enumerate() {
        let height = row.iter().map(Vec::len).max().unwrap_or(0);
        if height > 1 && index > 0 {
            writeln!(out)?;
        }
        for line in 0..height {
            let mut text = String::from(" ");
            for (cell, &column) in row.iter().zip(&widths) {
                let own = line.checked_sub((height - cell.len()) / 2).and_then(|at| cell.get(at));
                let own = own.map_or("", String::as_str);
                let column = column.min(WIDTH).max(cell_width(cell));
                text.extend([" ", own, &" ".repeat(column.saturating_sub(width(own)))]);
            }
            writeln!(out, "{}", text.trim_end())?;
        }
    }
    Ok(())
}

fn one_line(text: &str) -> Lines {
    vec![legible(text).into()]
}

fn matrix_lines(rows: &[Vec<String>]) -> Lines {
    let widths = column_widths(rows, |entry| width(entry));
    let line = |row: &Vec<String>| {
        let entries = row.iter().zip(&widths);
        let padded = entries.map(|(entry, &column)| " ".repeat(column - width(entry)) + entry);
        format!("[{}]", padded.collect::<Vec<_>>().join(" "))
    };
    rows.iter().map(line).collect()
}

fn cell_width(cell: &Lines) -> usize {
    cell.first().map_or(0, |line| width(line))
}

fn row_width(rows: &[Vec<Lines>]) -> usize {
    1 + column_widths(rows, cell_width).iter().map(|width| 1 + width).sum::<usize>()
}

fn column_widths<T>(rows: &[Vec<T>], width: impl Fn(&T) -> usize) -> Vec<usize> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(&width).max();
    (0..columns).map(|column| widest(column).unwrap_or(0)).collect()
}

/// One row for each arrow.
fn arrows(picture: &Picture) -> Vec<Vec<Lines>> {
    let mut rows = Vec::new();
    for arrow in &picture.arrows {
        let [from, to] = [arrow.from, arrow.to].map(|node| &picture.nodes[node].label);
        rows.push(vec![one_line(&match arrow.label.as_str() {
            "" => format!("{from} --> {to}"),
            label => format!("{from} --{label}--> {to}"),
        })]);
    }
    rows
}
