"""Another program's points against our strength surface."""
