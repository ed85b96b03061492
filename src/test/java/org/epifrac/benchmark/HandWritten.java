package org.epifrac.benchmark;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.epifrac.model.Model;

/**
 * The gu2021 equations as a Java programmer would write them: the floors that Epifrac is held to.
 */
public final class HandWritten implements FirstOrderDifferentialEquations {
  private final double[] initial;
  private final double births;
  private final double mu;
  private final double beta1;
  private final double beta2;
  private final double beta3;
  private final double beta4;
  private final double leaveE;
  private final double leaveA;
  private final double leaveI;
  private final double leaveH;
  private final double toA;
  private final double toI;
  private final double kappa;
  private final double q1;
  private final double q2;
  private final double q3;

  public HandWritten(Model model) {
    initial = model.initialState();
    births = model.value("Lambda");
    mu = model.value("mu");
    beta1 = model.value("beta1");
    beta2 = model.value("beta2");
    beta3 = model.value("beta3");
    beta4 = model.value("beta4");
    kappa = model.value("kappa");
    q1 = model.value("q1");
    q2 = model.value("q2");
    q3 = model.value("q3");
    toA = model.value("eta") * model.value("nu");
    toI = model.value("eta") - toA;
    leaveE = model.value("eta") + mu;
    leaveA = q1 + mu;
    leaveI = q2 + kappa + model.value("psi") + mu;
    leaveH = model.value("omega") + q3 + mu;
  }

  @Override
  public int getDimension() {
    return initial.length;
  }

  @Override
  public void computeDerivatives(double t, double[] y, double[] out) {
    double s = y[0];
    double e = y[1];
    double a = y[2];
    double i = y[3];
    double h = y[4];
    double r = y[5];
    double infections = infections(s, e, a, i, h, r);
    out[0] = births - infections - mu * s;
    out[1] = infections - leaveE * e;
    out[2] = toA * e - leaveA * a;
    out[3] = toI * e - leaveI * i;
    out[4] = kappa * i - leaveH * h;
    out[5] = q1 * a + q2 * i + q3 * h - mu * r;
  }

  /** Heun's method with no memory, no output and no checks, all in local variables; returns I. */
  public double heun(double until, int steps) {
    double dt = until / steps;
    double half = dt / 2;
    double s = initial[0];
    double e = initial[1];
    double a = initial[2];
    double i = initial[3];
    double h = initial[4];
    double r = initial[5];
    for (int n = 0; n < steps; n++) {
      double infections = infections(s, e, a, i, h, r);
      double ds = births - infections - mu * s;
      double de = infections - leaveE * e;
      double da = toA * e - leaveA * a;
      double di = toI * e - leaveI * i;
      double dh = kappa * i - leaveH * h;
      double dr = q1 * a + q2 * i + q3 * h - mu * r;
      double ps = s + dt * ds;
      double pe = e + dt * de;
      double pa = a + dt * da;
      double pi = i + dt * di;
      double ph = h + dt * dh;
      double pr = r + dt * dr;
      double predicted = infections(ps, pe, pa, pi, ph, pr);
      s += half * (ds + births - predicted - mu * ps);
      e += half * (de + predicted - leaveE * pe);
      a += half * (da + toA * pe - leaveA * pa);
      i += half * (di + toI * pe - leaveI * pi);
      h += half * (dh + kappa * pi - leaveH * ph);
      r += half * (dr + q1 * pa + q2 * pi + q3 * ph - mu * pr);
    }
    return i;
  }

  /** Commons Math's Dormand–Prince 8(5,3) with both tolerances as given; returns I. */
  public double dormandPrince(double until, double tolerance) {
    double[] y = initial.clone();
    new DormandPrince853Integrator(1e-12, until, tolerance, tolerance)
        .integrate(this, 0, y, until, y);
    return y[3];
  }

  private double infections(double s, double e, double a, double i, double h, double r) {
    return (beta1 * e + beta2 * a + beta3 * i + beta4 * h) / (s + e + a + i + h + r) * s;
  }
}
