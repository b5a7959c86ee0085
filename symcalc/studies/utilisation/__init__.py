"""How much of the section the loads use."""
