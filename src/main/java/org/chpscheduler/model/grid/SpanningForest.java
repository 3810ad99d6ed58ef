package org.chpscheduler.model.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Line;

/** A tree through each island of the grid, along the lines of least reactance. Buses and lines count in the system's order. */
public final class SpanningForest {
    private final int[] from;
    private final int[] to;
    private final int[] depth;
    private final int[] root;
    private final List<Branch> branches = new ArrayList<>();
    private final Map<Integer, Branch> reaching = new HashMap<>();

    /** A line, by which the walk gets from a bus that it knows to a further one. */
    public record Branch(int line, int known, int further) {}

    public SpanningForest(ChpSystem system) {
        List<Line> lines = system.lines();
        Map<String, Integer> index = new HashMap<>();
        system.busIds().forEach(bus -> index.put(bus, index.size()));
        from = lines.stream()
                .mapToInt(line -> requireNonNull(index.get(line.from())))
                .toArray();
        to = lines.stream()
                .mapToInt(line -> requireNonNull(index.get(line.to())))
                .toArray();
        List<List<Branch>> leaving = Stream.<List<Branch>>generate(ArrayList::new)
                .limit(index.size())
                .toList();
        for (int l = 0; l < lines.size(); l++) {
            leaving.get(from[l]).add(new Branch(l, from[l], to[l]));
            leaving.get(to[l]).add(new Branch(l, to[l], from[l]));
        }
        depth = new int[index.size()];
        root = new int[index.size()];
        Queue<Branch> open = new PriorityQueue<>(Comparator.comparingDouble(
                branch -> Math.abs(lines.get(branch.line()).reactancePu())));
        for (int first = 0; first < depth.length; first++) {
            if (depth[first] == 0) {
                depth[first] = 1;
                root[first] = first;
                open.addAll(leaving.get(first));
            }
            while (!open.isEmpty()) {
                Branch branch = open.remove();
                if (depth[branch.further()] == 0) {
                    depth[branch.further()] = depth[branch.known()] + 1;
                    root[branch.further()] = first;
                    branches.add(branch);
                    reaching.put(branch.further(), branch);
                    open.addAll(leaving.get(branch.further()));
                }
            }
        }
    }

    /** In the order of the walk. */
    public List<Branch> branches() {
        return branches;
    }

    public int buses() {
        return depth.length;
    }

    public int from(int line) {
        return from[line];
    }

    public int to(int line) {
        return to[line];
    }

    /** 1 at a root. */
    public int depth(int bus) {
        return depth[bus];
    }

    /** The first bus of a bus's island. */
    public int root(int bus) {
        return root[bus];
    }

    /** The lines whose loss splits an island: those of the forest through which no other line closes a loop. */
    BitSet bridges() {
        BitSet inForest = new BitSet();
        branches.forEach(branch -> inForest.set(branch.line()));
        BitSet bridges = (BitSet) inForest.clone();
        int[] above = IntStream.range(0, depth.length).toArray();
        for (int l = inForest.nextClearBit(0); l < from.length; l = inForest.nextClearBit(l + 1)) {
            int[] ends = {topOfLoops(from[l], above), topOfLoops(to[l], above)};
            while (ends[0] != ends[1]) {
                int deeper = depth[ends[0]] > depth[ends[1]] ? 0 : 1;
                Branch up = requireNonNull(reaching.get(ends[deeper]));
                bridges.clear(up.line());
                above[ends[deeper]] = up.known();
                ends[deeper] = topOfLoops(up.known(), above);
            }
        }
        return bridges;
    }

    /** Skips the lines that are known to lie in a loop, so that each is walked once. */
    private static int topOfLoops(int bus, int[] above) {
        int top = bus;
        while (above[top] != top) {
            above[top] = above[above[top]];
            top = above[top];
        }
        return top;
    }
}
