//! The strongly connected parts of a directed graph, by Kosaraju's two passes.

/// The nodes in the order in which a depth-first search from `root` is done with them.
fn finish(edges: &[Vec<usize>], root: usize, is_seen: &mut [bool], done: &mut Vec<usize>) {
    if std::mem::replace(&mut is_seen[root], true) {
        return;
    }
    let mut path = vec![(root, edges[root].iter())];
    while let Some((node, onward)) = path.last_mut() {
        match onward.find(|&&next| !is_seen[next]) {
            Some(&next) => {
                is_seen[next] = true;
                path.push((next, edges[next].iter()));
            }
            None => {
                done.push(*node);
                path.pop();
            }
        }
    }
}

/// The largest sets of nodes in which a path leads from each to each, itself included.
pub(super) fn recurrent_parts(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; edges.len()]);
    let mut reversed = vec![Vec::new(); edges.len()];
    for (node, onward) in edges.iter().enumerate() {
        finish(edges, node, &mut is_seen, &mut order);
        onward.iter().for_each(|&next| reversed[next].push(node));
    }
    is_seen.fill(false);
    let part = |root: usize| {
        let mut part = Vec::new();
        finish(&reversed, root, &mut is_seen, &mut part);
        (part.len() > 1 || !part.is_empty() && edges[root].contains(&root)).then_some(part)
    };
    order.into_iter().rev().filter_map(part).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_between_two_cycles_belongs_to_neither() {
        let mut parts = recurrent_parts(&[vec![1], vec![0, 2], vec![3], vec![3]]);
        parts.iter_mut().for_each(|part| part.sort_unstable());
        assert_eq!(parts, [vec![0, 1], vec![3]]);
    }
}
