package tailrisk.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** While a class with this annotation runs, {@link Jobs} writes its jobs in edition 2. */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ExtendWith(Edition2.Switch.class)
public @interface Edition2 {
    /** Test classes run one at a time. */
    final class Switch implements BeforeAllCallback, AfterAllCallback {
        private static final AtomicInteger OPEN_CLASSES = new AtomicInteger();

        static boolean isOn() {
            return OPEN_CLASSES.get() > 0;
        }

        @Override
        public void beforeAll(ExtensionContext context) {
            OPEN_CLASSES.incrementAndGet();
        }

        @Override
        public void afterAll(ExtensionContext context) {
            OPEN_CLASSES.decrementAndGet();
        }
    }
}
