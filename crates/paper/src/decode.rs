//! Bytes to text, whatever an editor made of the file.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits;

/// The text, with `\n` ending every line.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(format!(
            "the file is too large: the limit is {} MiB",
            limits::FILE_BYTES >> 20
        ));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if is_malformed {
        let line = 1 + text.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count();
        return Err(format!(
            "line {line} is not valid {}: save the file as UTF-8",
            encoding.name()
        ));
    }
    if encoding == WINDOWS_1252
        && let Some(line) = bytes.split(|&byte| byte == b'\n').position(is_another_script)
    {
        let line = line + 1;
        return Err(format!(
            "line {line} is in a code page that cannot be told for sure: save the file as UTF-8"
        ));
    }
    // A DOS end-of-file mark and a doubled byte-order mark carry no content.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\0') {
        return Err("this is not a text file in UTF-8, UTF-16 or Windows-1252".to_owned());
    }
    // A space pasted from a page or a word processor looks like any other, and means the same.
    Ok(text.replace(['\u{a0}', '\u{202f}'], " "))
}

/// Nearly every character of a paper file is ASCII, which UTF-16 pads with a zero byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros_at = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros_at(1) > bytes.len() / 4 {
        UTF_16LE
    } else if zeros_at(0) > bytes.len() / 4 {
        UTF_16BE
    } else if str::from_utf8(bytes).is_err() {
        WINDOWS_1252
    } else {
        UTF_8
    }
}

/// Western text has no long runs of accented letters, and none of the five unassigned codes.
fn is_another_script(line: &[u8]) -> bool {
    let is_foreign = |byte: &u8| {
        *byte >= 0x80 && !b"\x85\x91\x92\x93\x94\x96\x97\xa0\xab\xb2\xb3\xb7\xbb\xd7".contains(byte)
    };
    line.windows(4).any(|run| run.iter().all(is_foreign))
        || line.iter().any(|byte| b"\x81\x8d\x8f\x90\x9d".contains(byte))
}
