#include "encodings/bounded/laps.h"

#include <math.h>

enum { LARGEST_TABULATED = 64 };

static bool is_prime(uint32_t number) {
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0)
            return false;
    return true;
}

/* The best product of prime powers that sum to at most n. Beyond the table no encoding could
 * afford the laps anyway. */
static double landau(uint32_t n) {
    if (n > LARGEST_TABULATED)
        return INFINITY;
    double best[LARGEST_TABULATED + 1];
    for (uint32_t sum = 0; sum <= n; sum++)
        best[sum] = 1;
    for (uint32_t prime = 2; prime <= n; prime++)
        for (uint32_t sum = n; sum >= prime && is_prime(prime); sum--)
            for (uint32_t power = prime; power <= sum; power *= prime)
                best[sum] = fmax(best[sum], best[sum - power] * power);
    return best[n];
}

static double lcm_up_to(uint32_t n) {
    if (n > LARGEST_TABULATED)
        return INFINITY;
    double product = 1;
    for (uint32_t prime = 2; prime <= n; prime++)
        for (uint32_t power = prime; power <= n && is_prime(prime); power *= prime)
            product *= prime;
    return product;
}

static bool has_sort(const Pnf *pnf, VariableSet variables, Sort sort) {
    for (; variables; variables &= variables - 1)
        if (pnf->variables.items[first_variable(variables)] == sort)
            return true;
    return false;
}

double laps_until_sets_repeat(const Pnf *pnf, Shape shape, VariableSet carried) {
    /* In a finite trace the last world is empty and follows itself. */
    if (pnf->semantics.finite)
        return 1;
    bool is_function = pnf->semantics.morphisms & (STEP_FUNCTIONAL | STEP_INJECTIVE);
    uint32_t largest = 0;
    double period = 1;
    for (VariableSet rest = carried; rest; rest &= rest - 1) {
        Sort sort = pnf->variables.items[first_variable(rest)];
        if (has_sort(pnf, rest & (rest - 1), sort))
            continue;
        period *= landau(shape.sizes[sort]);
        largest = shape.sizes[sort] > largest ? shape.sizes[sort] : largest;
    }
    double index = is_function || !largest ? largest : (largest - 1.0) * (largest - 1.0) + 1;
    return index + fmin(period, lcm_up_to(largest));
}
