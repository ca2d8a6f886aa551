library(stats)
data(AirPassengers)
AP <- AirPassengers
class(AP); start(AP); end(AP); frequency(AP)
summary(AP)
layout(1:2)
plot(aggregate(AP))
boxplot(AP ~ cycle(AP))
layout(1)
lAP=log(AP)
fit<-arima(lAP,c(0,1,1),seasonal=list(order=c(0,1,1),period=12))
fit
tsdiag(fit)
pred<-predict(fit,n.ahead=24)
U = pred$pred + 2*pred$se
L = pred$pred - 2*pred$se
ts.plot(AP,exp(pred$pred),exp(U),exp(L),col=c(1,2,4,4),lty=c(1,1,2,2),log="y")
