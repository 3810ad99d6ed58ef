package org.chpscheduler.model.forecast;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Weighted least squares that can forget. It keeps only the normal equations, so a row is read once. */
final class Ridge {
    private final int size;
    /** Only the upper triangle is filled, which is all that EJML's Cholesky decomposition reads. */
    private final DMatrixRMaj squares;

    private final DMatrixRMaj products;
    private double weight;
    private double targetSquares;

    Ridge(int size) {
        this.size = size;
        this.squares = new DMatrixRMaj(size, size);
        this.products = new DMatrixRMaj(size, 1);
    }

    void add(double[] row, double target, double rowWeight) {
        double[] data = squares.data;
        for (int i = 0; i < size; i++) {
            double weighted = rowWeight * row[i];
            products.data[i] += weighted * target;
            for (int j = i, first = i * size; j < size; j++) {
                data[first + j] += weighted * row[j];
            }
        }
        weight += rowWeight;
        targetSquares += rowWeight * target * target;
    }

    /** Lets what it has count for this share from now on, and takes in the other's rows. */
    void fadeAndAdd(double share, Ridge other) {
        CommonOps_DDRM.add(share, squares, other.squares, squares);
        CommonOps_DDRM.add(share, products, other.products, products);
        weight = share * weight + other.weight;
        targetSquares = share * targetSquares + other.targetSquares;
    }

    /** The summed weight of its rows. */
    double weight() {
        return weight;
    }

    /** The mean of the diagonal: what a penalty is measured against where the features have no common scale. */
    double meanSquare() {
        return CommonOps_DDRM.trace(squares) / size;
    }

    /** The coefficients of as many leading features as have a prior, each drawn towards its prior by its penalty. They are the prior where the rows say nothing. */
    double[] solve(double[] prior, double[] penalties) {
        if (meanSquare() == 0) {
            return prior;
        }
        int used = prior.length;
        DMatrixRMaj left = CommonOps_DDRM.extract(squares, 0, used, 0, used);
        DMatrixRMaj right = CommonOps_DDRM.extract(products, 0, used, 0, 1);
        for (int i = 0; i < used; i++) {
            left.add(i, i, penalties[i]);
            right.add(i, 0, penalties[i] * prior[i]);
        }
        LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(used);
        if (!cholesky.setA(left)) {
            throw new IllegalStateException("penalties must make the equations positive definite");
        }
        DMatrixRMaj coefficients = new DMatrixRMaj(used, 1);
        cholesky.solve(right, coefficients);
        return coefficients.data;
    }

    /** The share of the targets' variance that a fit without a prior leaves, where the first feature is a constant. */
    double unexplained(double[] penalties) {
        double[] coefficients = solve(new double[size], penalties);
        double left = targetSquares - dot(products.data, coefficients);
        for (int i = 0; i < size; i++) {
            left -= penalties[i] * coefficients[i] * coefficients[i];
        }
        double variance = targetSquares - products.get(0) * products.get(0) / squares.get(0);
        return variance > 0 ? left / variance : 1;
    }

    static double dot(double[] row, double[] coefficients) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += row[i] * coefficients[i];
        }
        return sum;
    }
}
