"""The relations. Similar machines at similar points have equal Q/ND³, gH/N²D² and P/ρN³D⁵."""
