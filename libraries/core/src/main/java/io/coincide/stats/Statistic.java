package io.coincide.stats;

/** The paper's ψ(f, g): how the features of the two sides combine into the one value that is compared. */
public enum Statistic {
    /** f + g. */
    SUM,
    /** f · g. */
    PRODUCT,
    /** The smaller of f and g. */
    MIN,
    /** f·f + g·g, reported as its root. */
    QUADRATURE,
    /** −(r·s), where r and s count the features in each side's window that are at least f and g. */
    RANK;

    /** The value that people see. It is never compared, because a root can round two values into one. */
    public double report(double psi) {
        return this == QUADRATURE ? Math.sqrt(psi) : psi;
    }

    /** ψ of the three statistics that are arithmetic. Rounding keeps order, so ψ grows wherever the real one does. */
    public double combine(double f, double g) {
        if (this == SUM) {
            return f + g;
        }
        return this == PRODUCT ? f * g : f * f + g * g;
    }
}
