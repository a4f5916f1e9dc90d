package tailrisk.web;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A method and a path such as {@code /api/runs/{runId}}, and what answers them. */
record Route(String method, String template, Action action) {
    interface Action {
        void answer(Exchange exchange) throws IOException;
    }

    /** The path's variables, if it is this route's. */
    Optional<Map<String, String>> match(String path) {
        String[] wanted = template.split("/", -1);
        String[] given = path.split("/", -1);
        Map<String, String> variables = new HashMap<>();
        boolean matches = wanted.length == given.length;
        for (int at = 0; matches && at < wanted.length; at++) {
            if (wanted[at].startsWith("{")) {
                variables.put(wanted[at].substring(1, wanted[at].length() - 1), given[at]);
            } else {
                matches = wanted[at].equals(given[at]);
            }
        }
        return matches ? Optional.of(variables) : Optional.empty();
    }
}
