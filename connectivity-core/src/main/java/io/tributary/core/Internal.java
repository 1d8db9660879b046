package io.tributary.core;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only so that Tributary's other packages can reach it. It is not promised, and may go in any release. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
