/* Models as text. */
#ifndef QLTL_DOCUMENT_WRITE_H
#define QLTL_DOCUMENT_WRITE_H

#include "model/model.h"
#include "support/text.h"

/* The model in .qltl syntax; reading it back gives the same model. */
void document_write_model(Text *out, const Model *model);

#endif
