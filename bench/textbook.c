/*
 * The loop that a researcher writes: discard 2,000 steps, follow a tangent vector for 8,000 and
 * normalise it at each, stop on escape, then look for a return.
 *
 *   gcc -O3 -march=native -fopenmp -DHERD textbook.c -lm      (or -DMICHAELIS_MENTEN)
 *
 * Reads one "x y" pair of axis values a line. Prints the seconds that the loop took, then one
 * "regime period exponent" line for each pair.
 */
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { TRANSIENT = 2000, MEASURED = 8000, MAX_PERIOD = 1024, MAX_CELLS = 1 << 22 };
static const double ESCAPE = 1e8, RETURN = 1e-6, CHAOS = 1e-3;

/* The next state and the Jacobian. Once inlined, an unused Jacobian costs nothing. */
typedef struct { double u, v, uu, uv, vu, vv; } Step;
typedef struct { double x, y, exponent; const char *regime; int period; } Cell;

#if defined(HERD)
static const double U0 = 0.6, V0 = 0.5;

static inline Step step(double u, double v, double h, double eps) {
  const double r = 1.5, inverse_k = 1 / 0.95, a = 1, b = 0.9, d = 0.6;
  double crowding = u * u * inverse_k, growth = 1 + eps * h * (b * u - d);
  return (Step){u + h / 2 * (r * u * (1 - crowding) - a * v), v * growth,
                1 + h / 2 * r * (1 - 3 * crowding), -h / 2 * a, eps * h * b * v, growth};
}
#elif defined(MICHAELIS_MENTEN)
static const double U0 = 2, V0 = 3;

static inline Step step(double u, double v, double r1, double E) {
  const double inverse_K = 1.0 / 3, r2 = 1.9, c = 1.2, q = 1, m1 = 1, m2 = 2;
  const double a = 1.7, d = 0.3, b = 3, h2 = 0.01;
  double s = 1 / (c + u), t = 1 / (m1 * E + m2 * u);
  double f = exp(r1 * (1 - u * inverse_K) - r2 * v * s - q * E * t);
  double g = exp(a - h2 + r2 * d * u * s - b * v);
  return (Step){u * f, v * g,
                f * (1 + u * (r2 * v * s * s + q * E * m2 * t * t - r1 * inverse_K)),
                -u * f * r2 * s, v * g * r2 * d * c * s * s, g * (1 - b * v)};
}
#else
#error "define HERD or MICHAELIS_MENTEN"
#endif

static inline int bounded(double u, double v) { return fabs(u) < ESCAPE && fabs(v) < ESCAPE; }

static void classify(Cell *cell) {
  const double x = cell->x, y = cell->y;
  double u = U0, v = V0, du = M_SQRT1_2, dv = M_SQRT1_2, sum = 0;
  *cell = (Cell){x, y, NAN, "diverged", 0};
  for (int i = 0; i < TRANSIENT; i++) {
    Step s = step(u, v, x, y);
    u = s.u, v = s.v;
    if (!bounded(u, v)) return;
  }
  for (int i = 0; i < MEASURED; i++) {
    Step s = step(u, v, x, y);
    double eu = s.uu * du + s.uv * dv, ev = s.vu * du + s.vv * dv;
    double norm = sqrt(eu * eu + ev * ev);
    sum += log(norm);
    du = eu / norm, dv = ev / norm, u = s.u, v = s.v;
    if (!bounded(u, v)) return;
  }
  cell->exponent = sum / MEASURED;
  cell->regime = cell->exponent > CHAOS ? "chaotic" : "quasiperiodic";
  const double first_u = u, first_v = v;
  for (int period = 1; period <= MAX_PERIOD; period++) {
    Step s = step(u, v, x, y);
    u = s.u, v = s.v;
    if (fabs(u - first_u) < RETURN && fabs(v - first_v) < RETURN) {
      cell->regime = period == 1 ? "fixed-point" : "periodic";
      cell->period = period;
      return;
    }
  }
}

int main(void) {
  Cell *cells = calloc(MAX_CELLS, sizeof(Cell));
  if (!cells) return 1;
  int count = 0;
  while (count < MAX_CELLS && scanf("%lf %lf", &cells[count].x, &cells[count].y) == 2) count++;

  double start = omp_get_wtime();
#pragma omp parallel for schedule(dynamic, 8)
  for (int i = 0; i < count; i++) classify(&cells[i]);
  printf("%.9f\n", omp_get_wtime() - start);

  for (int i = 0; i < count; i++)
    printf("%s %d %.17g\n", cells[i].regime, cells[i].period, cells[i].exponent);
  free(cells);
  return 0;
}
