package tailrisk.credit.sweep;

import java.io.Serializable;
import tailrisk.importance.Proposal;

/** How paths are drawn: the law of their factors, and any twist of the largest names' own defaults. */
public record Sampling(Proposal proposal, Twist twist) implements Serializable {
    /** From the true law. */
    public static final Sampling PLAIN = new Sampling(Proposal.PLAIN, Twist.NONE);

    boolean isPlain() {
        return proposal.isPlain() && twist.names() == 0;
    }
}
