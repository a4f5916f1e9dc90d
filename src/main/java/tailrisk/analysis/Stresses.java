package tailrisk.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/** Reads the key {@code stresses}: named variants of a job, which run beside it on the same paths. */
public final class Stresses {
    private static final int MOST = 50;

    private Stresses() {}

    /** By name, in the job's order. */
    public static <T> Map<String, T> read(Field list, Function<Section, T> reader) {
        Map<String, Field> fields = list.asSection().map(Section::members).orElse(Map.of());
        if (fields.size() > MOST) {
            list.error("there can be at most " + MOST);
        }
        Map<String, T> stresses = new LinkedHashMap<>();
        fields.forEach((name, field) -> field.asSection().ifPresent(section -> {
            stresses.put(name, reader.apply(section));
            section.finish();
        }));
        return stresses;
    }
}
