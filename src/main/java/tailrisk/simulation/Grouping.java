package tailrisk.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Puts each part of an {@link Attribution} in one labelled group. Groups are numbered in order of their labels. */
public final class Grouping implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final String[] labels;
    private final int[] groupOfPart;
    private final int[] partsByGroup;
    private final int[] groupStart;

    private Grouping(String name, List<String> labelOfPart) {
        this.name = name;
        labels = labelOfPart.stream().sorted().distinct().toArray(String[]::new);
        groupOfPart = labelOfPart.stream().mapToInt(this::groupLabelled).toArray();
        groupStart = new int[labels.length + 1];
        for (int group : groupOfPart) {
            groupStart[group + 1]++;
        }
        Arrays.parallelPrefix(groupStart, Integer::sum);
        partsByGroup = new int[groupOfPart.length];
        int[] next = groupStart.clone();
        for (int part = 0; part < groupOfPart.length; part++) {
            partsByGroup[next[groupOfPart[part]]++] = part;
        }
    }

    /** The grouping that puts parts with equal labels together. */
    public static Grouping of(String name, List<String> labelOfPart) {
        return new Grouping(name, labelOfPart);
    }

    public String name() {
        return name;
    }

    /** How many parts there are in all. */
    public int partCount() {
        return groupOfPart.length;
    }

    public int size() {
        return labels.length;
    }

    public String label(int group) {
        return labels[group];
    }

    /** The group with this label, or a negative number. */
    public int groupLabelled(String label) {
        return Arrays.binarySearch(labels, label);
    }

    public int groupOf(int part) {
        return groupOfPart[part];
    }

    /** The parts in a group, in rising order. */
    public int[] parts(int group) {
        return Arrays.copyOfRange(partsByGroup, groupStart[group], groupStart[group + 1]);
    }
}
