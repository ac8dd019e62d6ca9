//! The bytes of a certificate: compact JSON, with a line for each node so that tools can page it.

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use std::io::{Result, Write};
use tenet_check::format::{Certificate, Format, Proof, Statement};

pub fn to_bytes(statement: Statement, proof: Proof) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut serializer = Serializer::with_formatter(&mut bytes, Lines::default());
    let certificate = Certificate {
        format: Format::Tenet1,
        statement,
        proof,
    };
    certificate
        .serialize(&mut serializer)
        .expect("writing to memory cannot fail");
    bytes.push(b'\n');
    bytes
}

/// Breaks the line before each top-level key, and before each object in a list.
#[derive(Default)]
struct Lines {
    depth: usize,
    in_list: bool,
}

impl Formatter for Lines {
    #[inline]
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.in_list = true;
        if first { Ok(()) } else { out.write_all(b",") }
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth += 1;
        out.write_all(if self.in_list { b"\n{" } else { b"{" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth -= 1;
        out.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.in_list = false;
        let separator: &[u8] = if self.depth == 1 { b",\n" } else { b"," };
        if first {
            Ok(())
        } else {
            out.write_all(separator)
        }
    }
}
