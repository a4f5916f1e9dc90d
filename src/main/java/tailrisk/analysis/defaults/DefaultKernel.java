package tailrisk.analysis.defaults;

import java.io.Serializable;
import java.util.Arrays;
import tailrisk.credit.FactorCopula;

/** A model arranged for drawing defaults up to some rising horizons. */
public final class DefaultKernel implements Serializable {
    private static final long serialVersionUID = 1L;

    final DefaultModel model;
    final FactorCopula copula;
    final LossSchedule schedule;

    public DefaultKernel(DefaultModel model, double[] horizons) {
        this.model = model;
        CreditBook book = model.book();
        double[] hazards = new double[book.entities()];
        Arrays.setAll(hazards, entity -> book.hazard(entity).at(LossSchedule.lastTime(book, entity, horizons)));
        copula = FactorCopula.of(model.loadings(), hazards, model.family());
        schedule = new LossSchedule(book, horizons, copula, model.family());
    }

    public DefaultModel model() {
        return model;
    }
}
