/* The values of terms and facts in one world. */
#ifndef QLTL_EVAL_TERMS_H
#define QLTL_EVAL_TERMS_H

#include "model/model.h"

Element term_value(const Term *term, const World *world, const Element *values);

/* Of a predicate or a schema. */
bool fact_holds(const Formula *atom, const World *world, const Element *values);

#endif
