//! Comments that state a copyright or a licence. Most licences ask that each copy of the code keeps them.

/// `// Copyright (c) 2026 …`, `// SPDX-License-Identifier: MIT` or `// Licensed under …`
pub fn is_a_notice(comment: &str) -> bool {
    let comment = comment.to_lowercase();
    ["copyright", "©", "licen"].iter().any(|word| comment.contains(word))
}

/// `//! Copyright` becomes `// Copyright`, which stays wherever the code around it does.
pub fn as_a_plain_comment(doc_comment: &str) -> String {
    let (opening, text) = (&doc_comment[..2], &doc_comment[3..]);
    format!("{opening} {}", text.strip_prefix(' ').unwrap_or(text))
}
