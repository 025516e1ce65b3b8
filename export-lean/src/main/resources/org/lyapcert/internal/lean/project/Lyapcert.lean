import Lyapcert.Operators
import Lyapcert.Smooth
import Lyapcert.Steps
