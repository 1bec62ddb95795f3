// The least that a .NET process costs: the baseline for start-up time.
return 0;
