/*
 * The product's own step, vectorised by hand: the state, one tangent vector, the area, the sums and
 * the signs, with the tangent normalised after every block. All of it stays in registers.
 *
 *   gcc -O3 -march=native -fno-math-errno -DCOPIES=2 -DHERD limit.c -lm
 *
 * The other maps are -DMICHAELIS_MENTEN and -DIKEDA. COPIES vectors are interleaved. Prints the
 * nanoseconds per step of one cell in each of several trials, and then the largest exponent.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
enum { WIDTH = 8 };
#elif defined(__AVX2__)
enum { WIDTH = 4 };
#else
enum { WIDTH = 2 };
#endif
enum { BLOCK = 34, BLOCKS = 256, ROUNDS = 20, TRIALS = 400 };

typedef double Real __attribute__((vector_size(8 * WIDTH)));
typedef uint64_t Bits __attribute__((vector_size(8 * WIDTH)));

/* The next state, the Jacobian, and the state before the step in the model's own coordinates. */
typedef struct { Real u, v, uu, uv, vu, vv, plain_u, plain_v; } Step;

#define INLINE static inline __attribute__((always_inline))
#define ALL(x) ((Real){0} + (x))
#define EACH(c) _Pragma("GCC unroll 4") for (int c = 0; c < COPIES; c++)

static const double ROUNDER = 0x1.8p52;
static const uint64_t SIGN = 1ull << 63;

INLINE Real exponential(Real x) {
  Bits below = (Bits)(x < 600), above = (Bits)(x > -600);
  x = (Real)(((Bits)x & below) | ((Bits)ALL(600) & ~below));
  x = (Real)(((Bits)x & above) | ((Bits)ALL(-600) & ~above));
  Real doublings = x * M_LOG2E + ROUNDER, r = x - (doublings - ROUNDER) * M_LN2, s = r * r;
  Real even = (((s * (1.0 / 3628800) + 1.0 / 40320) * s + 1.0 / 720) * s + 1.0 / 24) * s + 0.5;
  Real odd = ((s * (1.0 / 362880) + 1.0 / 5040) * s + 1.0 / 120) * s + 1.0 / 6;
  return (Real)((Bits)((odd * r + even) * s + (r + 1)) + ((Bits)doublings << 52));
}

INLINE Real logarithm(Real x) {
  Bits shifted = (Bits)x + ((Bits)ALL(1) - (Bits)ALL(M_SQRT1_2));
  Real mantissa = (Real)((shifted & ((1ull << 52) - 1)) + (Bits)ALL(M_SQRT1_2));
  Real power = (Real)(shifted >> 52 | (Bits)ALL(0x1p52)) - (0x1p52 + 1023);
  Real s = (mantissa - 1) / (mantissa + 1), z = s * s, sum = ALL(2.0 / 15);
  for (int k = 13; k > 0; k -= 2) sum = sum * z + 2.0 / k;
  return power * M_LN2 + s * sum;
}

INLINE void sine_and_cosine(Real x, Real *sine, Real *cosine) {
  Real rounded = x * M_2_PI + ROUNDER, k = rounded - ROUNDER;
  Real r = x - k * M_PI_2 - k * 6.123233995736766e-17 + k * 1.4973849048591698e-33, z = r * r;
  Real s = ALL(1.0 / 6227020800), c = ALL(-1.0 / 87178291200);
  s = ((((s * z - 1.0 / 39916800) * z + 1.0 / 362880) * z - 1.0 / 5040) * z + 1.0 / 120) * z;
  s = (s - 1.0 / 6) * (z * r) + r;
  c = (((c * z + 1.0 / 479001600) * z - 1.0 / 3628800) * z + 1.0 / 40320) * z - 1.0 / 720;
  c = ((c * z + 1.0 / 24) * z - 0.5) * z + 1;
  Bits quadrant = (Bits)rounded, swap = ((Bits)s ^ (Bits)c) & -(quadrant & 1);
  *sine = (Real)((Bits)s ^ swap ^ (quadrant & 2) << 62);
  *cosine = (Real)((Bits)c ^ swap ^ ((quadrant + 1) & 2) << 62);
}

/* p and q are the two parameters that differ from cell to cell. */
#if defined(HERD)
enum { SIGNS = 1 };
static volatile double P = 1.7, Q = 0.8, U0 = 0.6, V0 = 0.5;

INLINE Step step(Real u, Real v, Real h, Real eps) {
  const double r = 1.5, k = 0.95, a = 1, b = 0.9, d = 0.6;
  Real linear = 1 + h * (r / 2), cubic = h * (-r / 2 / k), loss = h * (-a / 2);
  Real gain = eps * h * b, growth = gain * u + (1 - eps * h * d), square = u * u;
  return (Step){u * (cubic * square + linear) + loss * v, v * growth,
                3 * cubic * square + linear, loss, gain * v, growth, u, v};
}
#elif defined(MICHAELIS_MENTEN)
enum { SIGNS = 0 };
static volatile double P = 2.8, Q = 1.5, U0 = M_LN2, V0 = 1.0986122886681098;

/* The state is (ln u, ln v). */
INLINE Step step(Real x, Real y, Real r1, Real E) {
  const double K = 3, r2 = 1.9, c = 1.2, q = 0.1, m1 = 1, m2 = 2, a = 1.7, d = 0.3, b = 3, h2 = 0.01;
  Real u = exponential(x), v = exponential(y), s = 1 / (c + u), t = 1 / (m1 * E + m2 * u);
  Real crowding = r1 * (1 / K), eaten = r2 * v * s, caught = q * E * t, fed = r2 * d * u * s;
  return (Step){x + (r1 - crowding * u - eaten - caught), y + (a - h2 + fed - b * v),
                1 + u * (eaten * s + m2 * caught * t - crowding), -eaten, c * fed * s, 1 - b * v,
                u, v};
}
#elif defined(IKEDA)
enum { SIGNS = 0 };
static volatile double P = 0.5, Q = 6, U0 = 0.1, V0 = 0.1;

INLINE Step step(Real x, Real y, Real u, Real b) {
  Real w = 1 / (1 + x * x + y * y), sine, cosine;
  sine_and_cosine(0.4 - b * w, &sine, &cosine);
  sine *= u, cosine *= u;
  Real re = x * cosine - y * sine, im = x * sine + y * cosine, twist = 2 * b * w * w;
  Real tx = twist * x, ty = twist * y;
  return (Step){1 + re, im, cosine - im * tx, -sine - im * ty, sine + re * tx, cosine + re * ty, x, y};
}
#else
#error "define HERD, MICHAELIS_MENTEN or IKEDA"
#endif

typedef struct { Real p, q, u, v, du, dv, growth[3], area[2], mean[2]; Bits signs[2]; } Lanes;
Lanes lanes[COPIES];

static __attribute__((noinline)) void block(double weight, double bend) {
  Real u[COPIES], v[COPIES], du[COPIES], dv[COPIES], area[COPIES], su[COPIES], sv[COPIES];
  EACH(c) {
    u[c] = lanes[c].u, v[c] = lanes[c].v, du[c] = lanes[c].du, dv[c] = lanes[c].dv;
    area[c] = ALL(1), su[c] = sv[c] = ALL(0);
  }
  for (int i = 0; i < BLOCK; i++) EACH(c) {
    Step s = step(u[c], v[c], lanes[c].p, lanes[c].q);
    Real eu = s.uu * du[c] + s.uv * dv[c], ev = s.vu * du[c] + s.vv * dv[c];
    if (SIGNS) lanes[c].signs[0] |= (Bits)u[c], lanes[c].signs[1] |= (Bits)v[c];
    area[c] *= s.uu * s.vv - s.uv * s.vu, su[c] += s.plain_u, sv[c] += s.plain_v;
    u[c] = s.u, v[c] = s.v, du[c] = eu, dv[c] = ev;
  }
  EACH(c) {
    Lanes *own = &lanes[c];
    Real square = du[c] * du[c] + dv[c] * dv[c], norm = square;
    for (int k = 0; k < WIDTH; k++) norm[k] = sqrt(square[k]);
    Real scale = 1 / norm, growth = logarithm(square) * 0.5;
    Real spread = logarithm((Real)((Bits)area[c] & ~SIGN));
    own->u = u[c], own->v = v[c], own->du = du[c] * scale, own->dv = dv[c] * scale;
    own->growth[0] += growth, own->growth[1] += weight * growth, own->growth[2] += bend * growth;
    own->area[0] += spread, own->area[1] += weight * spread;
    own->mean[0] += weight * su[c], own->mean[1] += weight * sv[c];
  }
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec * 1e-9;
}

int main(void) {
  const double steps = (double)ROUNDS * BLOCKS * BLOCK;
  EACH(c) lanes[c] = (Lanes){ALL(P), ALL(Q), ALL(U0), ALL(V0), ALL(0.6), ALL(0.8)};
  for (int trial = 0; trial < TRIALS; trial++) {
    EACH(c) lanes[c].growth[0] = ALL(0);
    double start = seconds();
    for (int b = 0; b < ROUNDS * BLOCKS; b++) {
      double time = (b % BLOCKS + 0.5) / BLOCKS, hump = time - time * time;
      block(hump * hump * hump, hump * hump * hump * (time - 0.5));
    }
    printf("%.4f ", (seconds() - start) * 1e9 / (steps * WIDTH * COPIES));
  }
  printf("\n%.9f\n", lanes[0].growth[0][0] / steps);
  return 0;
}
